#include "wsmt/formats/writers/fields.hpp"

#include <fmt/compile.h>

#include "wsmt/formats/text/quoting.hpp"

namespace wsmt {

std::string real(double value) {
  std::string text = fmt::format(FMT_COMPILE("{}"), value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string name_member(const Labels& labels, Index v) {
  return labels.name(v).empty() ? "" : ", \"name\": " + json_string(labels.name(v));
}

std::string json_value(const Column& column, std::size_t row) {
  if (column.is_whole) return fmt::to_string(std::llround(column.values[row]));
  return column.mark.empty() ? real(column.values[row]) : fmt::to_string(column.values[row] != 0);
}

std::vector<const Column*> table_columns(const std::vector<Column>& columns) {
  std::vector<const Column*> shown;
  for (const Column& column : columns) {
    if (column.is_in_tables) shown.push_back(&column);
  }
  return shown;
}

}  // namespace wsmt
