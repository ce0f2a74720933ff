// Messages as a caller in Python needs them: with keywords for options, and rows for the lines of what was in memory.
#pragma once

#include "wsmt/core/message.hpp"

namespace wsmt::python {

/// Row 0 of what is in memory is on this line. The line before it stands for the whole.
inline constexpr std::size_t first_row_line = 2;

/// What stands for the file of an argument that is in memory.
inline std::string in_memory(std::string_view keyword) { return fmt::format("<{}>", keyword); }

std::string keyword_of(std::string_view option);

std::string in_python(const Message& message);

}  // namespace wsmt::python
