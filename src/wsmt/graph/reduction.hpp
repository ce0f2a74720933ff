// A smaller graph whose cheapest tree gives that of a larger one.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::graph {

/// What becomes of an edge. One that is fixed is in the tree, so its ends become one terminal.
enum class Fate : std::uint8_t { kept, deleted, contracted, fixed };

/// Its graph is connected, with positive costs, no loops and no parallel edges. Neighbours have numbers near to each
/// other.
class Reduction {
 public:
  /// The edges that are not deleted must join the terminals, of which there must be one at least.
  Reduction(const Graph& original, std::span<const Fate> fates, const Monitor& monitor);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] double fixed_cost() const { return fixed_cost_; }

  /// The original edges for a tree of the reduced graph. Those that cost nothing may lead nowhere.
  [[nodiscard]] std::vector<Index> expanded(const SteinerTree& tree) const;
  /// For each edge, whether it stands only for original edges that are marked.
  [[nodiscard]] std::vector<bool> edges_within(const std::vector<bool>& is_marked) const;

 private:
  void apply(const Graph& from, std::span<const Fate> fates);

  Graph graph_;
  /// For each original edge, the edge that it is a part of, if any.
  std::vector<Index> images_;
  std::vector<Index> fixed_;
  double fixed_cost_ = 0;
};

/// The tests on distances, from T. Polzin's thesis. The graph must be that of a reduction.
std::vector<Fate> fates_by_distance(const Graph& graph);

}  // namespace wsmt::graph
