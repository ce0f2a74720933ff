// Lines of no width that the tree can use: corridors, and existing lines.
#pragma once

#include "wsmt/geometry/polygon.hpp"

namespace wsmt::zones {

struct ZoneLine {
  Polyline points;
  /// The factor on length along it, or 0 for an existing line.
  double cost = 0;
  /// As for a `Zone`.
  Index layer = 0;

  [[nodiscard]] bool is_existing() const { return cost == 0; }
};

/// What is this near to a border, as a share of the terminals' extent, is on it.
inline constexpr double usual_nearness = 5e-10;

/// Coordinates of this size may leave too few digits for the nearness.
inline double tolerance_of(double nearness, double extent, const Box& all) {
  const double largest = std::max({-all.low.x, -all.low.y, all.high.x, all.high.y});
  return std::max(nearness * extent, 8 * std::numeric_limits<double>::epsilon() * largest);
}

}  // namespace wsmt::zones
