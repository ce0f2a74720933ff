// An input or a result as flat columns, which Python takes as arrays.
#pragma once

#include "wsmt/formats/input.hpp"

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
  std::optional<std::vector<double>> densities;
  std::optional<std::vector<double>> factors;
};

Columns columns_of(const Input& input);
Columns columns_of(const Answer& answer, const Labels& labels);

}  // namespace wsmt::python
