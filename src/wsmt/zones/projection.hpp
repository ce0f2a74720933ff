// Taking zones to other coordinates, in which their sides would no longer be straight.
#pragma once

#include <span>

#include "wsmt/earth/stereographic.hpp"
#include "wsmt/zones/zone.hpp"

namespace wsmt::zones {

/// Gives a side a corner wherever another corner, or one of the points, lies on it. What touched then still does.
void mark_touches(std::span<Zone> zones, std::span<const Point> points);

/// From degrees to the plane. Sides get more corners where they would stray by a ten-thousandth of the terminals'
/// extent. Zones far round the Earth are dropped, and one that reaches there throws `ZoneError`. No ring may be empty.
std::vector<Zone> projected(std::vector<Zone> lonlats, std::vector<Point> terminals, const Stereographic& plane);

}  // namespace wsmt::zones
