#include "wsmt/formats/json/tables.hpp"

#include <fmt/format.h>

namespace wsmt {
namespace {

std::vector<std::string> keys_of(const Json& object) {
  std::vector<std::string> keys;
  if (!object.is_object()) return keys;
  for (const auto& entry : object.items()) keys.push_back(entry.key());
  return keys;
}

/// The parser sorts keys as text, which would put row 10 before row 2.
std::vector<std::string> row_keys_of(const Json& object) {
  std::vector<std::string> keys = keys_of(object);
  if (std::ranges::all_of(keys, [](const std::string& key) { return std::ranges::all_of(key, is_digit); }))
    std::ranges::stable_sort(keys, {}, &std::string::size);
  return keys;
}

/// Each column is an array, or an object with the keys of the rows.
bool read_columns(const Json& columns, std::size_t line, RecordReader& records) {
  const Json& first = columns.front();
  const auto is_like_first = [&](const Json& column) {
    return column.type() == first.type() && column.size() == first.size();
  };
  if (!std::all_of(columns.begin(), columns.end(), is_like_first)) return false;
  const std::vector<std::string> rows = row_keys_of(first);
  Record record{keys_of(columns), {}, line};
  for (std::size_t i = 0; i < first.size(); ++i) {
    record.cells.clear();
    for (const Json& column : columns)
      record.cells.push_back(text_of(column.is_array() ? column[i] : member(column, rows[i].c_str())));
    records.add(record);
  }
  return true;
}

}  // namespace

Record record_of(const Json& value, std::size_t line) {
  Record record{keys_of(value), {}, line};
  if (!value.is_structured()) return record;
  for (const Json& cell : value) record.cells.push_back(text_of(cell));
  return record;
}

void read_table_item(const Text& text, const Json& item, std::size_t line, RecordReader& records) {
  if (item.is_object()) return records.add(record_of(item, line));
  if (item.is_array() || item.is_null()) return records.add_row(record_of(item, line));
  text.fail(line, fmt::format(R"(this JSON list holds {}, where a point should be [x, y] or {{"x": 1, "y": 2}})",
                              cited(item.dump())));
}

bool read_table_object(const Json& object, std::size_t line, RecordReader& records) {
  if (object.empty()) return false;
  const bool is_nested =
      std::all_of(object.begin(), object.end(), [](const Json& value) { return value.is_structured(); });
  const bool names_coordinates = records.names_coordinates(keys_of(object));
  if (!is_nested) {
    if (names_coordinates) records.add(record_of(object, line));
    return names_coordinates;
  }
  // Where the keys of both levels are made-up numbers, the outer ones are the columns, as by default in pandas.
  const std::vector<std::string> inner = keys_of(object.front());
  const bool holds_records = records.names_coordinates(inner) && !(names_coordinates && inner[0] == "0");
  if (names_coordinates && !holds_records) return read_columns(object, line, records);
  const auto is_row = [](const Json& value) { return value.is_array() && !value.empty() && value[0].is_number(); };
  if (!holds_records && !std::all_of(object.begin(), object.end(), is_row)) return false;
  for (const std::string& key : row_keys_of(object)) {
    const Record record = record_of(object[key], line);
    holds_records ? records.add(record, key) : records.add_row(record, Role::weight, key);
  }
  return true;
}

std::optional<std::string> wrapped_list(const Json& object) {
  std::vector<std::string> lists;
  for (const auto& entry : object.items()) {
    if (entry.value().is_array() && !entry.value().empty() && entry.value()[0].is_structured())
      lists.push_back(entry.key());
  }
  return lists.size() == 1 ? std::optional(lists[0]) : std::nullopt;
}

}  // namespace wsmt
