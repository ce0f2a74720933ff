// Joining and replacing. fmt's and Boost's templates for these take seconds to compile in every unit.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "wsmt/support/words.hpp"

namespace wsmt {

/// The strings of a range, with `separator` between them.
template <class Range>
std::string joined(const Range& strings, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const auto& string : strings) {
    text.append(before).append(string);
    before = separator;
  }
  return text;
}

/// As in "a, b or c", where `word` is "or".
template <class Range>
std::string in_words(const Range& strings, std::string_view word) {
  std::string text;
  for (std::size_t i = 0; i < std::size(strings); ++i) {
    if (i > 0) text += i + 1 < std::size(strings) ? ", " : " " + std::string(word) + " ";
    text += strings[i];
  }
  return text;
}

/// Whether one of the space-separated `words` is part of the text.
inline bool holds_any_of(std::string_view text, std::string_view words) {
  return std::ranges::any_of(words_of(words),
                             [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

/// The text with `to` in place of every `from`, which must not be empty.
inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

}  // namespace wsmt
