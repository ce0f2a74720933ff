// Small tools for taking text apart.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wsmt {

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
