// Tables in JSON: records, rows, and the other shapes in which pandas and R write a data frame.
#pragma once

#include "wsmt/formats/json/document.hpp"
#include "wsmt/formats/points/records.hpp"

namespace wsmt {

/// The members of an object, or the items of an array, as cells.
Record record_of(const Json& value, std::size_t line);

/// Reads a record or a row.
void read_table_item(const Text& text, const Json& item, std::size_t line, RecordReader& records);

/// Reads an object of columns, of named records or of named rows, or one record. Returns whether it is any of these.
bool read_table_object(const Json& object, std::size_t line, RecordReader& records);

/// The one member of an object that is a list of records or rows, or nothing.
std::optional<std::string> wrapped_list(const Json& object);

}  // namespace wsmt
