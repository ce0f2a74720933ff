// Proving that a tree is the cheapest, or finding the one that is. docs/search.md describes the design.
#pragma once

#include "wsmt/search/best_tree.hpp"

namespace wsmt {

/// The numbers that steer a proof. They affect its time and memory, and never what it proves.
struct ExactTuning {
  /// The branches of each size that the first survey keeps: this many for each set of terminals, within limits.
  double surveyed_each = 0.5;
  std::size_t fewest_surveyed = 4000;
  std::size_t most_surveyed = 2'000'000;
  /// While a wider survey is possible, the listing starts only if the branches of half the terminals were surveyed up
  /// to this share of the tree's cost,
  double least_reach = 0.3;
  /// and it may hold this many times the survey's width.
  std::size_t patience = 12;

  // These three keep the memory under 4 GiB.
  std::size_t most_branches = 16'000'000;
  std::size_t most_candidates = 4'000'000;
  std::size_t most_laid_out = 1'000'000;

  /// The fewest terminals at which a search for a first tree saves time, at the efforts `fast` and `normal`.
  Index fast_search_from = 11;
  Index normal_search_from = 17;
};

/// No tree is cheaper than a proven one by more than this share of its cost.
inline constexpr double proof_tolerance = 1e-10;

enum class Proof { complete, stopped, failed };

/// Leaves the cheapest tree on the terminals of `sites` in `best`, which may start with a valid tree or none. Short of
/// a proof it leaves the best tree found, and for a failure a warning. Throws as `exact_tree` does for a bad input.
Proof prove(BestTree& best, const Tree& sites, const Monitor& monitor, const ExactTuning& tuning = {});

}  // namespace wsmt
