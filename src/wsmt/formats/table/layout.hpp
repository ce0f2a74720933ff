// Working out from the top of a table how its rows are to be read.
#pragma once

#include "wsmt/formats/reading.hpp"
#include "wsmt/formats/table/columns.hpp"

namespace wsmt {

struct Layout {
  char separator = ' ';
  bool has_tabs = false;
  std::vector<Role> roles;
  /// The roles come from the first row alone, with no header and no `--columns`.
  bool guessed = false;
  /// Those of the header, if there is one, and its line.
  std::vector<std::string> headings;
  std::size_t header_line = 0;
  /// The rows start with a name that has no heading, as R writes them; unless quoted, these must count the rows.
  bool counts_rows = false;
  /// Where the rows start. With no rows, `offset` is the end of the text.
  std::size_t offset = 0;
  std::size_t line = 1;
  /// The number of rows that a count line or Octave's comments promise, if `promise_line` is not 0.
  std::size_t promised = 0;
  std::size_t promise_line = 0;

  [[nodiscard]] std::size_t column_of(Role role) const { return wsmt::column_of(roles, role); }
};

Layout find_layout(const Text& text, const ColumnChoice& choice, Instance& input);

}  // namespace wsmt
