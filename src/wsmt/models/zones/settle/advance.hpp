// Moving vertices in straight lines until they, or their edges, first touch a border.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

struct Motion {
  Index vertex;
  Point target;
  /// That of the ground which it moves over, unless it slides along a border.
  double factor;
};

enum class Outcome { arrived, touched, stuck };

/// An edge that touches a corner gets a bend there, and a vertex that touches a border is on it. The edges are then
/// priced afresh, and if they cost more than before, or a tap would leave the existing lines, nothing is changed: it is
/// `stuck`. The motions must be in the order of their vertices.
Outcome advance(EmbeddedForest& forest, std::span<const Motion> motions, const Subdivision& subdivision);

}  // namespace wsmt::zones
