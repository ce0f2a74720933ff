// The proof at equal weights: generation, then concatenation.
#pragma once

#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/equal_heuristic/bottlenecks.hpp"

namespace wsmt::equal_exact {

/// Improves the tree and the bound of `best`, on the terminals of `start`. Returns whether they meet.
bool close_gap(BestTree& best, const Tree& start, const Bottlenecks& bottlenecks, std::size_t bytes,
               const Monitor& monitor);

}  // namespace wsmt::equal_exact
