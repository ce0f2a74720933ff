// Moving vertices in straight lines until they, or their edges, first touch a border.
#pragma once

#include "wsmt/models/zones/settle/web.hpp"

namespace wsmt::zones {

struct Motion {
  Index vertex;
  Point target;
  /// That of the ground which it moves over, unless it slides along a border.
  double factor;
};

enum class Outcome { arrived, touched, stuck };

/// An edge that touches a corner gets a bend there, and a vertex that touches a border is on it. The edges are then
/// priced afresh, and if they cost more than before, nothing is changed: it is `stuck`. The motions must be in the
/// order of their vertices.
Outcome advance(Web& web, std::span<const Motion> motions, const Terrain& terrain);

}  // namespace wsmt::zones
