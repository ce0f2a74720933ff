// An input or a result as flat columns, which Python takes as arrays.
#pragma once

#include "wsmt/core/instance.hpp"
#include "wsmt/core/solution.hpp"

namespace wsmt::python {

struct Columns {
  int dimension = 2;
  /// In the input's coordinates, vertex by vertex.
  std::vector<double> points;
  std::vector<double> weights;
  std::vector<std::int64_t> ids;
  /// Only an input has these.
  std::vector<std::uint8_t> fixed;
  /// It may stop short of the last vertex.
  std::vector<std::string> names;
  /// Pairs of row numbers.
  std::vector<std::int64_t> edges;
  /// Only a result has these.
  std::vector<Column> of_vertices;
  std::vector<Column> of_edges;
};

Columns columns_of(const Instance& input);
Columns columns_of(const Solution& solution);

}  // namespace wsmt::python
