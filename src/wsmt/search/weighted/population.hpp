// Annealing many trees of one region side by side, and crossing them.
#pragma once

#include "wsmt/search/weighted/annealing.hpp"

namespace wsmt {

/// The best components found for a region with about `moves_each` moves for each terminal. They cost no more than its
/// own. A small budget goes to annealing one tree, a larger one to a population.
Solution breed(const Region& region, double moves_each, const Random& random, const Monitor& monitor);

}  // namespace wsmt
