// Faults in what is read or written, and the limits on input.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace wsmt {

/// Reads `file:line: cause`, or `file: cause` when the line is 0.
class FileError : public std::runtime_error {
 public:
  FileError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(located(file, line, cause)) {}

  static std::string located(const std::string& file, std::size_t line, const std::string& text) {
    return line > 0 ? file + ":" + std::to_string(line) + ": " + text : file + ": " + text;
  }
};

namespace limit {

inline constexpr std::size_t file_bytes = std::size_t{1} << 30U;  // with all included files
inline constexpr std::size_t line_bytes = std::size_t{1} << 20U;  // JSON may be one line
inline constexpr std::size_t terminals = 10'000'000;
inline constexpr std::size_t elements = 2 * terminals;   // vertices, or edges, of a datafile
inline constexpr std::int64_t datafile_id = 2147483647;  // the largest that Evolver reads
inline constexpr std::size_t lines = 5 * terminals;
inline constexpr std::size_t include_depth = 10;  // as in Evolver
inline constexpr std::size_t includes = 1000;
inline constexpr std::size_t macro_tokens = 10'000;  // from one use of a macro
inline constexpr std::size_t nesting = 100;          // of expressions, macros and JSON

}  // namespace limit
}  // namespace wsmt
