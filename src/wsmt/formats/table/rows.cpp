#include "wsmt/formats/table/rows.hpp"

#include <algorithm>

namespace wsmt {
namespace {

bool ends_cell(char c, char separator) { return c == '\n' || (separator == blanks ? is_blank(c) : c == separator); }

/// Where a comment starts in a cell: after a number and a blank, so that a name may hold a #.
std::size_t comment_in(std::string_view cell) {
  if (cell.empty() || !(is_digit(cell[0]) || cell[0] == '-' || cell[0] == '.')) return std::string_view::npos;
  const auto* const blank = std::ranges::find_if(cell, is_blank);
  const auto size = static_cast<std::size_t>(blank - cell.begin());
  return blank != cell.end() && opens_comment(trimmed(cell.substr(size))) && cell.substr(size) != " %"
             ? size
             : std::string_view::npos;
}

}  // namespace

bool is_rule(std::string_view line) {
  return line.find("--") != std::string_view::npos && line.find('|') != std::string_view::npos &&
         line.find_first_not_of("|-:+ ") == std::string_view::npos;
}

bool opens_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

std::string_view Row::quoted_cell(std::string_view text, std::size_t& at) {
  std::string& cell = unquoted_.emplace_back();
  for (++at; at < text.size() && cell.size() <= limit::line_bytes; ++at) {
    if (text[at] == '"' && (++at == text.size() || text[at] != '"')) return trimmed(cell);
    lines += text[at] == '\n' ? 1 : 0;
    cell += text[at];
  }
  broken_quote = true;
  return {};
}

void Row::split(std::string_view text, char separator) {
  cells.clear();
  if (!unquoted_.empty()) unquoted_.clear();
  lines = 1;
  broken_quote = false;
  std::size_t at = 0;
  const auto skip_padding = [&] {
    while (at < text.size() && is_blank(text[at]) && (separator == blanks || text[at] != separator)) ++at;
  };
  for (bool more = true; more;) {
    skip_padding();
    if (at == text.size() || text[at] == '\n' || (separator == blanks && opens_comment(text.substr(at)))) break;
    if (text[at] == '"') {
      cells.push_back(quoted_cell(text, at));
      if (separator != blanks) skip_padding();
      broken_quote = broken_quote || (at < text.size() && !ends_cell(text[at], separator));
      more = !broken_quote;
    } else {
      const std::size_t start = at;
      while (at < text.size() && !ends_cell(text[at], separator)) ++at;
      const std::string_view cell = trimmed(text.substr(start, at - start));
      const std::size_t comment = separator == blanks ? std::string_view::npos : comment_in(cell);
      cells.push_back(cell.substr(0, comment));
      more = comment == std::string_view::npos;
    }
    if (at == text.size() || text[at] == '\n') break;
    ++at;
  }
  size = std::min(text.find('\n', at), text.size() - 1) + 1;
  // MATLAB ends the rows of a matrix with a semicolon.
  if (separator != ';' && !cells.empty() && cells.back().ends_with(';') && unquoted_.empty())
    cells.back().remove_suffix(1);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

}  // namespace wsmt
