// Questions about single zones.
#pragma once

#include <span>

#include "wsmt/models/zones/zone.hpp"

namespace wsmt::zones {

inline bool is_cost_factor(double cost) { return cost >= least_zone_cost && cost <= greatest_zone_cost; }

/// The corner that closes a ring is not counted again.
inline std::size_t corners_of(const Ring& ring) {
  return ring.size() - (ring.size() > 1 && ring[0] == ring.back() ? 1 : 0);
}

/// Throws `ZoneError` for a bad cost or coordinate, a ring without area, a hole outside its outline, or too many
/// corners.
void require_sound(std::span<const Zone> zones);

/// The barrier that most likely keeps a point from the others: the smallest whose outline holds it, or else the
/// nearest.
Index barrier_round(std::span<const Zone> zones, Point point);

bool outline_covers(const Zone& zone, Point point);

Box box_round(std::span<const Zone> zones);

}  // namespace wsmt::zones
