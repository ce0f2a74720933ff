// The nearest neighbours of every point.
#pragma once

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt {

/// Those of point i stand from i times `each` on, nearest first. There must be more than `each` points.
std::vector<Index> nearest_neighbours(const KdTree& tree, Index each);

/// The pairs of which one is among the `each` nearest of the other, in order.
std::vector<Edge> nearest_pairs(std::span<const Point> points, Index each);

}  // namespace wsmt
