// The full components of a small region, while the annealing takes them apart and joins them again.
#pragma once

#include <deque>

#include "wsmt/search/components/insertion_points.hpp"
#include "wsmt/search/weighted_heuristic/forest/terminal_set.hpp"

namespace wsmt {

/// A part of a tree that can be improved on its own.
struct Region {
  /// At most `region_limit` terminals. It has no edges.
  Tree sites;
  std::vector<FullComponent> components;
  /// Components that reach outside. They stay, and must not be met.
  std::vector<FullComponent> frozen;
  /// Each holds the terminals of one subtree that frozen components end on. The tree stays a tree as long as the
  /// terminals of a boundary set stay joined to each other and apart from those of other boundary sets, and all the
  /// rest are joined to some.
  std::vector<TerminalSet> boundary_sets;

  [[nodiscard]] Index size() const { return sites.terminals(); }
  /// The terminals of all boundary sets.
  [[nodiscard]] TerminalSet held() const {
    TerminalSet all = 0;
    for (const TerminalSet boundary_set : boundary_sets) all |= boundary_set;
    return all;
  }
  [[nodiscard]] bool meets_frozen(const FullComponent& component) const {
    return std::ranges::any_of(frozen, [&](const FullComponent& other) { return meeting_edge(component, other) != 0; });
  }
};

/// Changes are tentative until `commit` or `undo`.
class Forest {
 public:
  struct Part {
    FullComponent component;
    TerminalSet terminals = 0;
    bool checked = false;  // known to be plane
    bool has_insertion_points = false;
    std::vector<InsertionPoint> insertion_points;
  };
  /// A topology that does not exist as it is, but may with one more branch. The parts it fell apart into stand for it.
  struct InfeasibleTopology {
    Part* part;
    boost::container::small_vector<Part*, 4> pieces;
  };

  Forest(const Region& region, std::span<const FullComponent> components);

  [[nodiscard]] const Region& region() const { return region_; }
  [[nodiscard]] std::span<Part* const> parts() const { return parts_; }
  [[nodiscard]] std::span<const InfeasibleTopology> infeasible_topologies() const { return infeasible_topologies_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// The terminals of the parts removed since the last commit.
  [[nodiscard]] TerminalSet loosened() const { return loosened_; }
  [[nodiscard]] std::vector<FullComponent> components() const;
  std::span<const InsertionPoint> insertion_points(Part& part);

  /// Starts afresh from other components.
  void reset(std::span<const FullComponent> components);
  void remove(Part* part);
  /// Removes one edge of a part. What is left on either side settles into parts of its own.
  void cut(Part* part, Index node);
  /// The same for an infeasible topology, whose pieces go with it.
  void cut(const InfeasibleTopology& infeasible, Index node);
  /// Puts a new component in place of `replaced`, if it exists and meets nothing else.
  bool try_add(const Topology& topology, std::span<Part* const> replaced);
  /// Whether the parts that settled after cuts meet nothing.
  bool is_plane();

  void commit();
  void undo();

 private:
  Part* new_part();
  void add(Part* part);
  void settle_sides(const FullComponent& component, Index node);
  void settle(std::span<const Index> topology, int flips);
  [[nodiscard]] bool fits(const Part& part, std::span<Part* const> ignored) const;

  const Region& region_;
  std::deque<Part> storage_;
  std::vector<Part*> spare_;
  std::vector<Part*> parts_;
  std::vector<Part*> committed_;
  std::vector<Part*> created_;  // since the last commit
  std::vector<Part*> removed_;
  std::vector<InfeasibleTopology> infeasible_topologies_;
  double cost_ = 0;
  double committed_cost_ = 0;
  TerminalSet loosened_ = 0;
  InsertionPointFinder insertion_point_finder_;
};

}  // namespace wsmt
