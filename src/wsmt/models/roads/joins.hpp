// The straight edges that are added to the roads, in the order in which they are.
#pragma once

#include "wsmt/models/roads/network.hpp"

namespace wsmt::roads {

/// Joins each end of a line to what is within the distance, and is not joined to it within that distance already.
/// Throws `OptionError` if that is far too much.
void snap_ends(RoadNetwork& network, const PlaneLines& roads, double distance);

/// Joins each terminal to the nearest road or existing line, and returns the spurs. `existing` may be null.
std::vector<Gap> add_spurs(RoadNetwork& network, const SegmentIndex* existing);

/// Joins the roads to existing lines where they meet, and by spurs where each is about the nearest to the other.
void add_taps(RoadNetwork& network, const PlaneLines& existing, const SegmentIndex& index);

/// Joins the pieces that have terminals by links of the least total length, which may lead over other pieces.
std::vector<Gap> add_links(RoadNetwork& network);

}  // namespace wsmt::roads
