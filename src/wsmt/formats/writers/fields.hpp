// What several formats say of a vertex or an edge.
#pragma once

#include "wsmt/core/priced_tree.hpp"

namespace wsmt {

/// A JSON number that always has a point or an exponent, so that typed readers see one type.
std::string real(double value);

/// A JSON object's further member `name`, or nothing if the vertex has none.
std::string name_member(const Labels& labels, Index v);

/// Those that tables have.
std::vector<const Column*> table_columns(const std::vector<Column>& columns);

}  // namespace wsmt
