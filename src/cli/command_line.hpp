// A program's options as data. CLI11 parses them; it is slow to compile, and so stays behind this header.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace wsmt::cli {

class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The value of an option that is one of some names. `take` receives its position among them.
struct Choice {
  std::vector<std::string> names;
  std::function<void(std::size_t)> take;
};

struct Option {
  /// As in `-o,--output`; without dashes, a positional argument.
  std::string names;
  /// Where the value goes. A `bool` or a function makes the option a flag, and a list lets it be repeated.
  std::variant<bool*, std::function<void()>, int*, std::uint64_t*, double*, std::string*, std::filesystem::path*,
               std::vector<std::filesystem::path>*, Choice>
      target;
  std::string help;
  /// What the help calls the value.
  std::string value{};
  /// The heading under which the help lists it, if not the general one.
  std::string group{};
  /// Says what is wrong with a value, or nothing.
  std::function<std::string(const std::string&)> check{};
  /// These name earlier options.
  std::string needs{};
  std::string excludes{};
  bool is_required = false;
};

struct CommandLine {
  std::string program;
  std::string purpose;
  std::vector<Option> options;
  std::string footer;
};

/// Fills the options' targets. Returns false if it has printed the help or the version instead. Throws `UsageError`.
bool parse_arguments(const CommandLine& line, int argc, char** argv);

}  // namespace wsmt::cli
