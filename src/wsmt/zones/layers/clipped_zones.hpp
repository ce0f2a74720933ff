// What the layers come to in a box of the plane.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/zones/zone.hpp"
#include "wsmt/zones/zone_line.hpp"

namespace wsmt::zones {

/// The layer of the barrier that is all but the area.
inline constexpr Index outside_layer = no_index;

/// Valid zones in the plane. Beyond their box all is open.
struct ClippedZones {
  std::vector<Zone> zones{};
  /// For each, its feature in the stack.
  std::vector<const SourceLocation*> origins{};
  /// Nothing was left out; no cheap ground was, and no existing line.
  bool is_whole = true;
  bool has_all_cheap_ground = true;
  /// See `Placed`.
  bool lacks_far_side = false;
  /// To solve, walls are among the zones, and need a nearness of their own. To draw, they are lines.
  std::vector<ZoneLine> lines{};
  double nearness = usual_nearness;

  void note_lack(double cost) {
    is_whole = false;
    if (cost < 1) has_all_cheap_ground = false;
  }
};

}  // namespace wsmt::zones
