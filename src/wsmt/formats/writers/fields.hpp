// What several formats say of a vertex or an edge.
#pragma once

#include "wsmt/core/priced_tree.hpp"

namespace wsmt {

/// A JSON number that always has a point or an exponent, so that typed readers see one type.
std::string real(double value);

/// A JSON object's further member `name`, or nothing if the vertex has none.
std::string name_member(const Labels& labels, Index v);

/// A value of a column for JSON: a number, or for a mark, true or false.
std::string json_value(const Column& column, std::size_t row);

/// Those that tables have.
std::vector<const Column*> table_columns(const std::vector<Column>& columns);

}  // namespace wsmt
