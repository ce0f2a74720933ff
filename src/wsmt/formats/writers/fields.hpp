// What several formats say of a vertex or an edge.
#pragma once

#include <boost/container/static_vector.hpp>

#include "wsmt/solve/problem.hpp"

namespace wsmt {

bool is_spatial(const Answer& answer);

/// Where the vertices of an answer are written. Only a projected one is copied.
class Places {
 public:
  /// In the input's coordinates, or in degrees if it was projected and those are asked for.
  Places(const Answer& answer, const Labels& labels, bool in_degrees = false);

  [[nodiscard]] Point point(Index v) const { return unprojected_.empty() ? answer_.tree.points[v] : unprojected_[v]; }
  /// Two, or three for a network in space.
  [[nodiscard]] boost::container::static_vector<double, 3> coordinates(Index v) const;

 private:
  const Answer& answer_;
  std::vector<Point> unprojected_;
};

/// The length and the cost of each edge, on the ground if the input was projected.
class EdgeTotals {
 public:
  EdgeTotals(const Answer& answer, const Labels& labels);

  Totals operator[](std::size_t edge) const;

 private:
  const Answer& answer_;
  std::vector<double> on_ground_;
};

/// A JSON number that always has a point or an exponent, so that typed readers see one type.
std::string real(double value);

/// A JSON object's further member `name`, or nothing if the vertex has none.
std::string name_member(const Labels& labels, Index v);

}  // namespace wsmt
