// From a tree in the plane back to the ground. For an input that was not projected, the plane is the ground.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// The vertices of a projected tree in degrees. Longitudes keep to the range that the input uses.
std::vector<Point> lonlats_of(const Tree& tree, const Labels& labels);

/// The geodesic lengths of the edges of a projected tree.
std::vector<double> ground_lengths(const Tree& tree, const Labels& labels);

/// The tree's totals on the ground.
Totals ground_totals(const Tree& tree, const Labels& labels);

/// A bound on the cost of any tree on these terminals, from one that holds in the plane.
double bound_on_ground(double bound, const Tree& sites, const Labels& labels);

/// The answer with its totals on the ground. Each is scaled by its own ratio of ground to plane, not summed anew, so
/// that a wrong figure from Evolver stays wrong. `film_weights` are those of `film_weighted_length`, if it has one.
Answer on_ground(Answer answer, const Labels& labels, std::span<const double> film_weights = {});

}  // namespace wsmt
