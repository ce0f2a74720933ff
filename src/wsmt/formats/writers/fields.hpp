// What several formats say of a vertex or an edge.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

bool is_spatial(const Answer& answer);

/// Two coordinates from `points`, or three for a network in space.
std::vector<double> position(const Answer& answer, std::span<const Point> points, Index v);

/// The length and the cost of each edge, on the ground if the input was projected.
std::vector<Totals> edge_totals(const Answer& answer, const Labels& labels);

/// A JSON number that always has a point or an exponent, so that typed readers see one type.
std::string real(double value);

/// A JSON object's further member `name`, or nothing if the vertex has none.
std::string name_member(const Labels& labels, Index v);

}  // namespace wsmt
