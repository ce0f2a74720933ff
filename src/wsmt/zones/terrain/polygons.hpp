// Questions about single zones.
#pragma once

#include <span>

#include "wsmt/zones/zone.hpp"

namespace wsmt::zones {

/// Throws `ZoneError` for a bad cost or coordinate, a ring without area, a hole outside its outline, or too many
/// corners.
void require_sound(std::span<const Zone> zones);

/// The barrier that most likely keeps a point from the others: the smallest whose outline holds it, or else the
/// nearest.
Index barrier_round(std::span<const Zone> zones, Point point);

bool outline_covers(const Zone& zone, Point point);

Box box_round(std::span<const Zone> zones);

}  // namespace wsmt::zones
