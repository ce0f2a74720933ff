// Listing every branch that is cheap enough, for the components that have a given lightest terminal.
#pragma once

#include <atomic>
#include <functional>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/weighted_exact/arc.hpp"
#include "wsmt/search/weighted_exact/branch_layout.hpp"
#include "wsmt/search/weighted_exact/subsets.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// The terminals must be in order of falling weight. A component's last one, its root, then gives all its Steiner
/// points their weight, so a branch has a cost at each heading. The least of those is its lower bound.
class BranchLists {
 public:
  /// The highest lower bound that is kept on a set.
  using Cap = std::function<double(Subset)>;

  /// Starts with the lone terminals up to the root.
  BranchLists(const Tree& sites, Index root, std::size_t most_branches);

  /// Lists the branches on these sets, from those listed on their parts. Returns false, and leaves the lists
  /// incomplete, if the branches are too many or the monitor stops it.
  [[nodiscard]] bool fill(std::span<const Subset> sets, const Cap& cap, const Monitor& monitor);
  /// Keeps the `count` branches of these sets that have the least bounds. Returns the least bound dropped,
  /// or infinity.
  double thin_out(std::span<const Subset> sets, std::size_t count);

  [[nodiscard]] Index root() const { return root_; }
  [[nodiscard]] double least_bound(Subset set) const { return least_bounds_[set]; }

  /// Visits the plane components of the root and this set. Skips those sure to cost more than `cap`, which may fall.
  template <class Visit>
  void for_components(Subset set, const double& cap, Visit&& visit) const {
    const Branch& root = lists_[subset_of(root_)].entries[0].branch;
    FullComponent component;
    for (Index index = 0; index < lists_[set].entries.size(); ++index) {
      if (joined_cost(root, lists_[set].entries[index].branch) - rounding(set) < cap && lay_out(set, index, component))
        visit(component);
    }
  }

 private:
  /// What rules out most pairs of branches.
  struct Summary {
    double lower_bound;
    Arc arc;
  };
  struct Entry {
    Branch branch;
    Subset right_set = 0;
    Index right = 0;
    Index left = 0;
  };
  /// The least bound first.
  struct List {
    std::vector<Summary> summaries;
    std::vector<Entry> entries;
  };
  using Found = std::vector<std::pair<double, Entry>>;

  /// More than rounding can add to a cost on this set.
  [[nodiscard]] double rounding(Subset set) const { return rounding_ * sites_.weights[lowest_of(set)]; }
  [[nodiscard]] bool leads_on(const Branch& fork, Point right, Point left, Subset others) const;
  [[nodiscard]] bool draw(Subset set, const Entry& entry, const AtEnds& heading, int direction,
                          BranchLayout& layout) const;
  [[nodiscard]] bool may_be_plane(Subset set, const Entry& entry) const;
  void find_forks(Subset right_set, Subset left_set, double cap, Found& found) const;
  void fill_one(Subset set, double cap, Found& found);
  void append(Subset set, Index index, Topology& topology) const;
  [[nodiscard]] bool lay_out(Subset set, Index index, FullComponent& component) const;

  const Tree& sites_;
  Index root_;
  std::size_t most_branches_;
  std::vector<Point> points_;  // from the root
  double rounding_ = 0;
  std::vector<List> lists_;
  SubsetCosts least_bounds_;
  std::atomic<std::size_t> size_ = 0;
};

}  // namespace wsmt
