// A datafile's own text, less all that could make Evolver run a command or open a file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wsmt {

/// The lexer copies what it passes, and the reader marks what must go. Safety does not rest on the two reading the
/// text as Evolver does: the words that lead to commands are defaced wherever they stand, and so are the braces and
/// backquotes of comments, strings and macros.
class Transcript {
 public:
  /// A stretch of the transcript.
  struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  [[nodiscard]] std::size_t size() const { return text_.size(); }
  void append_token(std::string_view token) { text_ += token; }
  /// For text that the reader does not check word by word.
  void append_defused(std::string_view text);
  /// Spans must be given in order. Their line ends stay, so that Evolver's messages name the user's lines.
  void replace(Span span, std::string_view replacement) { edits_.push_back({span, std::string(replacement)}); }

  /// The text before `end`.
  [[nodiscard]] std::string finish(std::size_t end) const;

 private:
  struct Edit {
    Span span;
    std::string replacement;
  };

  std::string text_;
  std::vector<Edit> edits_;
};

}  // namespace wsmt
