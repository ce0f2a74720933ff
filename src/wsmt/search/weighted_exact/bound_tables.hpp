// Lower bounds on the rest of a tree, from a list of the cheapest branches of each size.
#pragma once

#include "wsmt/search/weighted_exact/branch_lists.hpp"

namespace wsmt {

/// What a branch leaves to do is another branch, which holds the root, and then whole components. Either all of those
/// were cheap enough to be listed, and tables give their least cost, or one alone costs as much as the list's limit.
class BoundTables {
 public:
  /// Keeps about `width` branches of each size, among those that cost at most `limit`. Holds at most `most_branches` at
  /// a time.
  BoundTables(const Tree& sites, double limit, std::size_t width, std::size_t most_branches, const Monitor& monitor);

  /// All branches of this size were listed up to this lower bound.
  [[nodiscard]] double reach(Index size) const { return listed_below_[size]; }
  /// At least what the tree costs besides a component on this set.
  [[nodiscard]] double beyond_component(Subset set) const { return std::min(completions_[set], unlisted_beyond(set)); }
  /// The same for a branch on each set that lacks the root.
  [[nodiscard]] SubsetCosts beyond_branches(Index root) const;

 private:
  [[nodiscard]] double unlisted_beyond(Subset set) const { return reach(terminals_ - size_of(set)); }
  [[nodiscard]] bool list_size(BranchLists& lists, Index size, std::size_t width, const Monitor& monitor);

  Index terminals_;
  std::vector<double> listed_below_;  // for each size, and never rising: all branches under this bound were listed
  std::vector<SubsetCosts> rooted_;   // for each root: the least cost of a branch on it and each set
  SubsetCosts completions_;
};

}  // namespace wsmt
