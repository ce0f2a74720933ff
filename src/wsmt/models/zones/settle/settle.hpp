// Letting a forest contract over the subdivision until no small change makes it cheaper.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

/// Starts at these vertices, and goes on wherever something has moved. The cost never rises. Returns the number of
/// vertices that it has worked on, with repeats.
std::size_t settle(EmbeddedForest& forest, std::span<const Index> disturbed, const Subdivision& subdivision);

/// Starts at all of them.
void settle(EmbeddedForest& forest, const Subdivision& subdivision);

}  // namespace wsmt::zones
