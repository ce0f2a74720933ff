// From zones that touch, overlap and nest to the lines along which the cost changes.
#pragma once

#include <span>

#include "wsmt/models/zones/zone.hpp"

namespace wsmt::zones {

/// Borders meet only at corners. The costs on their two sides differ.
struct Border {
  Edge ends;
  double left;
  double right;
};

struct Overlay {
  std::vector<Point> corners;
  std::vector<Border> borders;
};

/// Throws `ZoneError` if a zone crosses itself.
Overlay overlay_of(std::span<const Zone> zones, double tolerance);

}  // namespace wsmt::zones
