// Proving that a tree is the cheapest, or finding the one that is. docs/search.md describes the design.
#pragma once

#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/exact/tuning.hpp"

namespace wsmt {

enum class Proof { complete, stopped, failed };

/// Leaves the cheapest tree on the terminals of `sites` in `best`, which may start with a valid tree or none. Short of
/// a proof it leaves the best tree found, and for a failure a warning. Throws as `exact_tree` does for a bad input.
Proof prove(BestTree& best, const Tree& sites, const Monitor& monitor, const ExactTuning& tuning = {});

}  // namespace wsmt
