// Lower bounds on the rest of a tree, from a list of the cheapest branches of each size.
#pragma once

#include "wsmt/search/exact/branch_lists.hpp"

namespace wsmt {

/// What a branch leaves to do is another branch, which holds the anchor, and then whole components. Either all of those
/// were cheap enough to be listed, and tables give their least cost, or one alone costs as much as the list's limit.
class Survey {
 public:
  /// Keeps about `width` branches of each size, among those that cost at most `limit`. Holds at most `room` at a time.
  Survey(const Tree& sites, double limit, std::size_t width, std::size_t room, const Monitor& monitor);

  /// All branches of this size were listed up to this floor.
  [[nodiscard]] double reach(Index size) const { return listed_below_[size]; }
  /// At least what the tree costs besides a component on this set.
  [[nodiscard]] double beyond_component(Subset set) const { return std::min(completions_[set], unlisted_beyond(set)); }
  /// The same for a branch on each set that lacks the anchor.
  [[nodiscard]] SubsetCosts beyond_branches(Index anchor) const;

 private:
  [[nodiscard]] double unlisted_beyond(Subset set) const { return reach(terminals_ - size_of(set)); }
  [[nodiscard]] bool list_size(BranchLists& lists, Index size, std::size_t width, const Monitor& monitor);

  Index terminals_;
  std::vector<double> listed_below_;   // for each size, and never rising: all branches under this floor were listed
  std::vector<SubsetCosts> anchored_;  // for each anchor: the least floor of a branch on it and each set
  SubsetCosts completions_;
};

}  // namespace wsmt
