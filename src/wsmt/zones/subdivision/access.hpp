// Which terminals the tree cannot reach, and the nearest ground that it can.
#pragma once

#include "wsmt/zones/subdivision/subdivision.hpp"

namespace wsmt::zones {

struct CutOff {
  Index terminal;
  /// It is in a barrier, and not just walled off.
  bool is_inside;
  /// The nearest point of the open ground.
  Point exit;
};

/// Barriers may part the rest of the plane. The open ground is all that has existing lines; else the part with the most
/// terminals or, if all are to be joined to it, that to which their ways are the shortest.
std::vector<CutOff> cut_off_terminals(const Subdivision& subdivision, std::span<const Point> terminals, bool joins_all);

}  // namespace wsmt::zones
