// The minimum spanning tree of cheapest paths, after K. Mehlhorn, "A faster approximation algorithm for the Steiner
// problem in graphs" (1988): only terminals whose regions in the roadmap touch can be joined in it.
#pragma once

#include "wsmt/models/zones/search/roadmap.hpp"
#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

struct Path {
  /// Two terminals; or one, and the number of the terminals, which stands for the existing lines.
  Edge ends;
  /// Its fixed vertices are those terminals.
  EmbeddedForest forest;
};

/// The cheapest first, each settled. They may overlap. `straight` are pairs to try as well. Throws `ZoneError`, which
/// names no zone, for a terminal that is walled off.
std::vector<Path> spanning_paths(const Subdivision& subdivision, const Roadmap& roadmap,
                                 std::span<const Location> terminals, std::span<const Edge> straight);

}  // namespace wsmt::zones
