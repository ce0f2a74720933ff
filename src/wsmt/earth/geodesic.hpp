// Distances on the WGS 84 ellipsoid.
#pragma once

#include <span>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// The length in metres of the shortest path between the ends of each edge, to 1e-9 of it or a few nanometres.
std::vector<double> geodesic_lengths(std::span<const Point> lonlats, std::span<const Edge> edges);

}  // namespace wsmt
