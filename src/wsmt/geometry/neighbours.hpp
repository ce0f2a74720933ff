// The nearest neighbours of every point.
#pragma once

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt {

/// Those of point i stand from i times `each` on, nearest first. There must be more than `each` points.
std::vector<Index> nearest_neighbours(const KdTree& tree, Index each);

}  // namespace wsmt
