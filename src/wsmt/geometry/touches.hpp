// Keeping polygons in touch when they are taken to other coordinates, in which their sides are no longer straight.
#pragma once

#include <span>

#include "wsmt/geometry/ring.hpp"

namespace wsmt {

/// Gives a side a corner wherever another corner, or one of the points, lies on it.
void mark_touches(std::span<Ring* const> rings, std::span<const Point> points);

}  // namespace wsmt
