// Splitting the rows of a table into cells.
#pragma once

#include <deque>

#include "wsmt/formats/text.hpp"

namespace wsmt {

/// Stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// One row of a table. Its cells point into the text or into the row itself.
struct Row {
  std::vector<std::string_view> cells;  // trimmed and unquoted, without empty ones at the end
  std::size_t size = 0;                 // in bytes, with its line end; a quoted cell may span lines
  std::size_t lines = 1;
  bool broken_quote = false;

  /// Splits the row at the start of `text`, leaving out a comment at its end.
  void split(std::string_view text, char separator);

 private:
  std::string_view quoted_cell(std::string_view text, std::size_t& at);

  std::deque<std::string> unquoted_;
};

/// Whether a line is the rule under the header of a table in Markdown.
bool is_rule(std::string_view line);

/// Whether `text` opens with #, % or //.
bool opens_comment(std::string_view text);

}  // namespace wsmt
