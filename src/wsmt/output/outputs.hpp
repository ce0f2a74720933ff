// Writing several files as one.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "wsmt/tree/monitor.hpp"

namespace wsmt {

struct Output {
  std::filesystem::path path;
  /// Without one, the file is outdated by the others, and goes.
  std::optional<std::string> content;
};

/// Replaces all the files or, after a `FileError` or a stop, none. The monitor is first asked before the first draft.
void write_outputs(std::span<const Output> outputs, const Monitor& monitor);

}  // namespace wsmt
