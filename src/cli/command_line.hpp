// A program's command line as data. CLI11 parses it; that is slow to compile, and so stays behind this header.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt::cli {

struct CommandLine {
  std::string program;
  std::string purpose;
  /// The positional one.
  Option argument;
  bool needs_argument;
  std::vector<Option> options;
  std::string footer;
};

/// Gives nothing if it has printed the help or the version instead. Throws `OptionError`.
std::optional<Settings> parse_arguments(const CommandLine& line, int argc, char** argv);

}  // namespace wsmt::cli
