// Neighbours in every direction (A. C. Yao, "On constructing minimum spanning trees in k-dimensional spaces", 1982).
#pragma once

#include "wsmt/geometry/point.hpp"
#include "wsmt/support/buckets.hpp"

namespace wsmt {

/// Joins each point to the nearest in each octant around it, and lists every edge at both ends. Unlike the few
/// nearest points, these also lead from one cluster to the next.
Buckets<Index> octant_neighbours(std::span<const Point> points);

}  // namespace wsmt
