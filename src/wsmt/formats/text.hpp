// Bytes to text: reading within the limits, and decoding.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "wsmt/support/file_error.hpp"
#include "wsmt/support/words.hpp"

namespace wsmt {

/// UTF-8 text whose lines end in a line feed alone.
struct Text {
  std::string name;
  std::string content;
  /// The folder in which its includes are looked for first. Without one, they are refused.
  std::optional<std::filesystem::path> folder;
  /// It was no valid UTF-8, and was taken for Windows-1252.
  bool guessed_code_page = false;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
};

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
Text decode_text(std::string name, std::string bytes);

/// Reads and decodes a file, or standard input if the path is `-`.
Text read_text(const std::filesystem::path& path);

/// Steps through the lines of a text.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// The next line, trimmed.
  std::optional<std::string_view> next();
  [[nodiscard]] std::size_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

}  // namespace wsmt
