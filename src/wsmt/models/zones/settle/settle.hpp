// Letting a web contract over the terrain until no small change makes it cheaper.
#pragma once

#include "wsmt/models/zones/settle/web.hpp"

namespace wsmt::zones {

/// Starts at these vertices, and goes on wherever something has moved. The cost never rises. Returns the number of
/// vertices that it has worked on, with repeats.
std::size_t settle(Web& web, std::span<const Index> disturbed, const Terrain& terrain);

/// Starts at all of them.
void settle(Web& web, const Terrain& terrain);

}  // namespace wsmt::zones
