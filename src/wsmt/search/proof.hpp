// Proving that a tree is the cheapest, or finding the one that is. docs/search.md describes the design.
#pragma once

#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"
#include "wsmt/search/weighted_exact/tuning.hpp"

namespace wsmt {

enum class Proof { complete, stopped, failed };

/// Leaves the cheapest tree on the terminals of `start` in `best`, which must hold a valid tree unless `start` has no
/// edges. Short of a proof it leaves the best tree found, and for a failure a warning; in any case a true bound. It
/// takes up to `exact_limit` terminals of any weights, and throws as `exact_tree` does.
Proof prove_weighted(BestTree& best, const Tree& start, const Monitor& monitor, const ExactTuning& tuning = {});

/// The same for any number of terminals of equal weight. Each of its two stages may take `bytes`.
Proof prove_equal(BestTree& best, const Tree& start, const Monitor& monitor,
                  std::size_t bytes = equal_exact::most_bytes);

/// Whichever of the two suits the weights.
Proof prove_cheapest(BestTree& best, const Tree& start, const Monitor& monitor);

/// Whether that begins with just this search.
bool proof_begins_with(const SearchOptions& search, const Tree& start);

}  // namespace wsmt
