// Improving a small tree by ruining and rejoining it, again and again.
#pragma once

#include "wsmt/support/random.hpp"
#include "wsmt/tree/monitor.hpp"
#include "wsmt/zones/search/roadmap.hpp"
#include "wsmt/zones/settle/web.hpp"

namespace wsmt::zones {

/// The cheapest tree seen, which may be tangled. A move takes time in proportion to the size of the web.
Web annealed(const Web& start, const Terrain& terrain, const Roadmap& roadmap, double work, Random random,
             const Monitor& monitor);

}  // namespace wsmt::zones
