// Taking zones to other coordinates, in which their sides would no longer be straight.
#pragma once

#include <span>

#include "wsmt/earth/stereographic.hpp"
#include "wsmt/models/zones/zone.hpp"

namespace wsmt::zones {

std::vector<Ring*> rings_of(std::span<Zone> zones);

/// From degrees to the plane. Sides get more corners where they would stray by a ten-thousandth of the terminals'
/// extent. Zones far round the Earth are dropped, and one that reaches there throws `ZoneError`. No ring may be empty.
std::vector<Zone> projected(std::vector<Zone> lonlats, std::vector<Point> terminals, const Stereographic& plane);

}  // namespace wsmt::zones
