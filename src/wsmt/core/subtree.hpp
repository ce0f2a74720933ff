// From a Steiner tree in a graph to a solution.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/graph/steiner.hpp"

namespace wsmt {

/// Some edges of a graph, with their ends numbered anew.
struct Subtree {
  /// The terminals come first, in their order.
  Subtree(const graph::Graph& graph, std::span<const Index> terminals, std::vector<Index> graph_edges);

  /// The numbers that they have in the graph.
  std::vector<Index> vertices;
  std::vector<Index> origins;
  std::vector<Edge> edges;
};

/// The status of a search whose costs are multiplied by a weight.
void take_status(Solution& solution, const graph::BoundedTree& found, double weight);

}  // namespace wsmt
