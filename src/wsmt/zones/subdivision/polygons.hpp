// Questions about single zones.
#pragma once

#include <span>

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/zones/zone.hpp"
#include "wsmt/zones/zone_line.hpp"

namespace wsmt::zones {

inline bool is_cost_factor(double cost) { return cost >= least_zone_cost && cost <= greatest_zone_cost; }

/// Throws `ZoneError` if there are too many.
void require_few_corners(std::span<const Zone> zones, std::span<const ZoneLine> lines = {});

/// Throws `ZoneError` for a bad cost or coordinate, a ring without area, a hole outside its outline, or too many
/// corners.
void require_sound(std::span<const Zone> zones);

/// The barrier that most likely keeps a point from the others: the smallest whose outline holds it, or else the
/// nearest.
Index barrier_round(std::span<const Zone> zones, std::span<const Index> among, Point point);

Box box_round(std::span<const Zone> zones);
BoxIndex index_of_zones(std::span<const Zone> zones);

}  // namespace wsmt::zones
