// From zones that touch, overlap and nest to the lines along which the cost changes.
#pragma once

#include <span>

#include "wsmt/zones/zone.hpp"
#include "wsmt/zones/zone_line.hpp"

namespace wsmt::zones {

/// Borders meet only at corners. The costs on their two sides differ, unless they are corridors or existing lines.
struct Border {
  Edge ends;
  double left;
  double right;
  /// That of the cheaper side, or of a corridor. It is finite.
  double along;
  bool is_existing;
};

struct Overlay {
  std::vector<Point> corners;
  std::vector<Border> borders;
};

/// Throws `ZoneError` if a zone crosses itself.
Overlay overlay_of(std::span<const Zone> zones, std::span<const ZoneLine> lines, double tolerance);

}  // namespace wsmt::zones
