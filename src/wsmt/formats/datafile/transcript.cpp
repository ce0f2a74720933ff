#include "wsmt/formats/datafile/transcript.hpp"

#include <algorithm>
#include <array>

#include "wsmt/formats/text.hpp"

namespace wsmt {
namespace {

/// Kept macros would expand inside the commands that follow the datafile.
constexpr std::array<std::string_view, 8> active_words{"read",           "include",   "keep_macros", "load_library",
                                                       "on_assign_call", "phasefile", "wulff",       "parameter_file"};

/// A name is defaced only if it is such a word. After a number, as in 1.5read, Evolver starts a new word anywhere.
void deface(char* begin, std::string_view run) {
  if (run.size() < 4 || std::ranges::none_of(run, is_letter)) return;
  const std::string lower = lower_case(run);
  const bool is_name = is_letter(run[0]) && run.find('.') == std::string_view::npos;
  for (const std::string_view word : active_words) {
    if (is_name && lower != word) continue;
    for (std::size_t at = lower.find(word); at != std::string::npos; at = lower.find(word, at + 1)) begin[at + 1] = '_';
  }
}

}  // namespace

void Transcript::append_defused(std::string_view text) {
  for (const char c : text) text_ += c == '{' || c == '}' || c == '`' || c == '#' ? '?' : c;
}

std::string Transcript::finish(std::size_t end) const {
  const std::string_view all = std::string_view(text_).substr(0, end);
  std::string text;
  std::size_t copied = 0;
  for (const auto& [span, replacement] : edits_) {
    if (span.begin < copied || span.end > end) continue;  // both came from one use of a macro
    text.append(all.substr(copied, span.begin - copied)).append(replacement);
    text.append(static_cast<std::size_t>(std::ranges::count(all.substr(span.begin, span.end - span.begin), '\n')),
                '\n');
    copied = span.end;
  }
  text.append(all.substr(copied)) += '\n';

  const auto in_run = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
  for (auto run = text.begin(); (run = std::find_if(run, text.end(), in_run)) != text.end();) {
    const auto after = std::find_if_not(run, text.end(), in_run);
    deface(&*run, {run, after});
    run = after;
  }
  return text;
}

}  // namespace wsmt
