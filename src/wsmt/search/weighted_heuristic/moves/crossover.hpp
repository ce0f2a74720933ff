// Crossover: moving components from one tree of a region into another.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"

namespace wsmt {

/// Adds a few neighbouring components of `donor` that the forest lacks, and cuts whatever is in their way. The forest
/// is left in pieces, for `Reconnector` to mend. Returns false if the donor has nothing new, or there is no room.
bool crossover(Forest& forest, std::span<const FullComponent> donor, Random& random);

}  // namespace wsmt
