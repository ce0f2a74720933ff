// Freeing edges from a vertex at which they are not in balance.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

/// Pulls a new vertex out of this one, along a border or over open ground, with the edges that gain by it; or cuts the
/// corner that it bends round. From a tap, an edge may also slide off to a tap of its own. Returns whether it did. It
/// adds the new vertices at the end.
bool release(EmbeddedForest& forest, Index vertex, const Subdivision& subdivision);

}  // namespace wsmt::zones
