// Drawing a tree that has no coordinates.
#pragma once

#include "wsmt/core/priced_tree.hpp"

namespace wsmt {

/// J. Felsenstein's equal-angle layout: each subtree has a wedge in proportion to its leaves, so no edges cross, and
/// every edge has its length.
std::vector<Point> radial_layout(Index vertices, std::span<const Edge> edges, std::span<const double> lengths);

}  // namespace wsmt
