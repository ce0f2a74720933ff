// The search for the cheapest Steiner tree in a graph. docs/graphs.md describes the design.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt::graph {

struct BoundedTree {
  SteinerTree tree{};
  /// No tree costs less. It is the tree's cost if that is proved to be the least.
  double lower_bound = 0;
  bool stopped_early = false;

  [[nodiscard]] bool is_optimal() const { return lower_bound == tree.cost; }
};

/// The result costs no more than `start`, which must join the terminals.
BoundedTree cheapest_tree(const Graph& graph, SteinerTree start, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt::graph
