// Writing several files as one.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <variant>

#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

struct Output {
  std::filesystem::path path;
  /// Text, or a file that was made elsewhere. With neither, the file is outdated by the others, and goes.
  std::variant<std::monostate, std::string, OutputFile::Copy> content{};
};

/// Replaces all the files or, after a `FileError` or a stop, none. The monitor is first asked before the first draft.
void write_outputs(std::span<const Output> outputs, const Monitor& monitor);

}  // namespace wsmt
