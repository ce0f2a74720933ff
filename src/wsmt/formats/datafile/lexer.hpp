// The words of an Evolver datafile, after comments, line splices, includes and macros (Evolver manual, "Lexical
// format"). Where the manual and Evolver 2.70 differ, this follows the program.
#pragma once

#include <deque>
#include <unordered_map>

#include "wsmt/formats/datafile/transcript.hpp"
#include "wsmt/formats/reading.hpp"

namespace wsmt {

struct Token {
  enum class Kind : std::uint8_t { word, number, string, symbol, line_end, file_end };

  Kind kind = Kind::file_end;
  /// A minus with a blank just before it and none after: in a list, and outside brackets, it starts the next value.
  bool leading_minus = false;
  /// A comment that spans lines ends just before it, so that for Evolver it is the first of a line.
  bool after_long_comment = false;
  /// Only blanks stand between it and a line end, or such a comment. Evolver knows an element's number by this.
  bool starts_line = false;
  bool doubled = false;  // a symbol that stands directly before another of its kind
  std::string_view text;
  double value = 0;
  Place place;
  Transcript::Span span;  // its own, or that of the macro from which it came

  /// Compares without regard to case; `lower` is in lower case.
  [[nodiscard]] bool is(std::string_view lower) const {
    return text.size() == lower.size() && kind != Kind::string && std::ranges::equal(text, lower, [](char a, char b) {
             return a == b || (a >= 'A' && a <= 'Z' && a + 32 == b);
           });
  }
  [[nodiscard]] bool ends_line() const { return kind == Kind::line_end || kind == Kind::file_end; }
};

class Lexer {
 public:
  /// The names of included files are added to `input.files`. `transcript` may be null.
  Lexer(const Text& text, Instance& input, Transcript* transcript);

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take() {
    const Token token = next_;
    if (token.kind == Token::Kind::line_end) comment_ = {};
    advance();
    return token;
  }
  bool take_if(std::string_view lower) {
    const bool found = next_.is(lower);
    if (found) take();
    return found;
  }
  void expect(std::string_view lower);
  /// Takes a word, in lower case.
  std::string take_name(std::string_view what);
  /// Skips commas, colons and semicolons. The manual calls them white space, but Evolver takes only colons so.
  void skip_separators() {
    while (next_.kind == Token::Kind::symbol && (next_.is(",") || next_.is(":") || next_.is(";"))) skip_separator();
  }
  /// The same, and line ends too.
  void skip_line_ends() {
    for (skip_separators(); next_.kind == Token::Kind::line_end; skip_separators()) take();
  }

  /// The `//` comment of the line that has just ended.
  [[nodiscard]] std::string_view comment() const { return comment_; }
  /// The comments so far that place the datafile on the map.
  [[nodiscard]] const auto& map_comments() const { return map_comments_; }

  [[noreturn]] void fail(const std::string& cause) const { input_.fail(next_.place, cause); }
  [[noreturn]] void fail_expecting(std::string_view what) const;
  /// Warns of something that has only one meaning, but that Evolver 2.70 rejects. Only the first warning is kept.
  void warn_unloadable(std::string_view what);

  /// Puts `replacement` in the transcript in place of `span`.
  void withhold(Transcript::Span span, std::string_view replacement = "") {
    if (transcript_ != nullptr) transcript_->replace(span, replacement);
  }

 private:
  struct Source {
    std::string_view rest;
    Place place;
    std::string_view macro;  // empty in a file
    const Text* text = nullptr;
  };

  void advance();
  /// Returns whether a blank stands just before what follows; `blank` says so of what went before.
  bool skip_space(Source& source, bool blank = false);
  void scan(Source& source, bool after_blank = false);
  void scan_symbol(Source& source, bool after_blank);
  /// The first character after the macros that have been read to their ends.
  [[nodiscard]] char following() const;
  void transcribe(const char* from, const Source& source, bool defuse) {
    if (transcript_ != nullptr && source.macro.empty()) copy({from, source.rest.data()}, defuse);
  }
  void copy(std::string_view passed, bool defuse);
  void skip_separator();
  void check_macro_token(const Source& source);
  void scan_number(Source& source);
  void read_directive();
  void define_macro(Source& source);
  void include(const std::string& name);
  bool expand_macro();

  Instance& input_;
  Transcript* transcript_;
  Transcript::Span span_;  // of the last word that came from a file
  bool has_warned_ = false;
  Token next_;
  std::string_view comment_;
  std::vector<std::pair<std::string_view, Place>> map_comments_;
  std::vector<Source> sources_;
  std::deque<Text> included_;
  std::unordered_map<std::string_view, std::string_view> macros_;
  std::size_t bytes_ = 0;         // of all files and expansions so far
  std::size_t macro_tokens_ = 0;  // since the last token that came from a file
  std::size_t all_macro_tokens_ = 0;
};

}  // namespace wsmt
