// The words of an Evolver datafile, after comments, line splices, includes and macros (Evolver manual, "Lexical
// format"). Where the manual and Evolver 2.70 differ, this follows the program.
#pragma once

#include <deque>
#include <unordered_map>

#include "wsmt/formats/input.hpp"

namespace wsmt {

struct Token {
  enum class Kind : std::uint8_t { word, number, string, symbol, line_end, file_end };

  Kind kind = Kind::file_end;
  bool spaced = false;  // white space precedes it
  /// A minus with white space before it and none after: outside brackets it starts the next value.
  bool leading_minus = false;
  std::string_view text;
  double value = 0;
  Place place;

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
  /// The names of included files are added to `input.files`.
  Lexer(const Text& text, Input& input);

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();
  bool take_if(std::string_view lower) {
    const bool found = next_.is(lower);
    if (found) take();
    return found;
  }
  void expect(std::string_view lower);
  /// Takes a word, in lower case.
  std::string take_name(std::string_view what);
  /// Commas, colons and semicolons between values are white space.
  void skip_separators() {
    while (next_.kind == Token::Kind::symbol && (next_.is(",") || next_.is(":") || next_.is(";"))) {
      advance();
      next_.leading_minus = next_.is("-");
      next_.spaced = true;
    }
  }

  /// The `//` comment of the line that has just ended.
  [[nodiscard]] std::string_view comment() const { return comment_; }

  [[noreturn]] void fail(const std::string& cause) const { input_.fail(next_.place, cause); }
  [[noreturn]] void fail_expecting(std::string_view what) const;

  /// If set, every token taken is appended here, as written.
  std::string* echo = nullptr;

 private:
  struct Source {
    std::string_view rest;
    Place place;
    std::string_view macro;  // empty in a file
    const Text* text = nullptr;
  };

  void advance();
  bool skip_space(Source& source);
  void scan(Source& source);
  void scan_number(Source& source);
  void read_directive();
  void define_macro(Source& source);
  void include(const std::string& name);
  bool expand_macro();

  Input& input_;
  Token next_;
  std::string_view comment_;
  std::vector<Source> sources_;
  std::deque<Text> included_;
  std::unordered_map<std::string_view, std::string_view> macros_;
  std::size_t bytes_ = 0;         // of all files and expansions so far
  std::size_t macro_tokens_ = 0;  // since the last token that came from a file
  std::size_t all_macro_tokens_ = 0;
};

}  // namespace wsmt
