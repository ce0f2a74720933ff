// Polygons that cross the date line.
#pragma once

#include "wsmt/geometry/polygon.hpp"

namespace wsmt {

inline void shift_ring(Ring& ring, double shift) {
  for (Point& corner : ring) corner.x += shift;
}

/// Takes the jumps at the date line out of a polygon, where `turn` is what x grows once round the Earth. A side of more
/// than half a turn is meant the short way round, unless it is a whole turn. Returns the width of the widest such side.
double unwrap(Polygon& polygon, double turn);

}  // namespace wsmt
