// Bytes to text: reading within the limits, decoding, and small tools for taking text apart.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "wsmt/formats/errors.hpp"

namespace wsmt {

/// UTF-8 text whose lines end in a line feed alone.
struct Text {
  std::string name;
  std::string content;
  /// The folder in which its includes are looked for first. Without one, they are refused.
  std::optional<std::filesystem::path> folder;
  /// It was no valid UTF-8, and was taken for Windows-1252.
  bool guessed_code_page = false;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const { throw FileError(name, line, cause); }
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

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

/// Without blanks and no-break spaces at either end.
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> words_of(std::string_view line);

/// Whether `word` is among the space-separated `words`.
bool is_one_of(std::string_view word, std::string_view words);

/// The whole of `text` as a decimal number. Infinities and NaN count; so does 1e999, as an infinity.
std::optional<double> parse_number(std::string_view text);

/// Input text for a message: in quotes, shortened, and without control characters.
std::string cited(std::string_view text);

}  // namespace wsmt
