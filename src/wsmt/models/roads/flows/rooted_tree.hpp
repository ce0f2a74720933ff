// A tree in a graph that is rooted at the source, with the flows on its edges.
#pragma once

#include <span>

#include "wsmt/flows/price.hpp"
#include "wsmt/graph/graph.hpp"

namespace wsmt::roads {

/// Flows are whole numbers, so that adding and taking away leaves no rounding behind.
struct Load {
  std::int64_t flow = 0;
  /// The terminals that an edge serves. Without any, it is not built.
  std::int64_t sinks = 0;

  /// All demands together come to this.
  static constexpr double total_flow = 0x1p61;

  friend Load operator+(Load a, Load b) { return {a.flow + b.flow, a.sinks + b.sinks}; }
  friend Load operator-(Load a, Load b) { return {a.flow - b.flow, a.sinks - b.sinks}; }
};

/// Vertex 0 is the source.
class RootedTree {
 public:
  /// With the edge to its parent. That holds only while it has a load.
  struct Node {
    Load load;
    Index parent = no_index;
    Index edge = no_index;
    double length = 0;
  };

  /// The source alone. It keeps pointers to the graph and to the price.
  RootedTree(const graph::Graph& graph, const flows::TabledPrice& price);

  const Node& operator[](Index v) const { return nodes_[v]; }
  [[nodiscard]] const graph::Graph& graph() const { return *graph_; }
  [[nodiscard]] bool has(Index v) const { return nodes_[v].load.sinks > 0; }
  [[nodiscard]] double price(Load load) const { return load.sinks > 0 ? (*price_)(static_cast<double>(load.flow)) : 0; }
  [[nodiscard]] double cost() const;
  [[nodiscard]] std::vector<Index> edges() const;

  /// Gives the vertices new demands, and grows by shortest paths to those that it lacks. These take the preferred edges
  /// wherever those lead.
  void serve(std::span<const Load> demands, std::span<const Index> preferred = {});

  /// The branch of `top` is cut off, and entered at a vertex of it. The path leads from there over vertices without a
  /// load to the rest of the tree.
  void rejoin(Index top, Index entry, std::span<const graph::Arc> path);

 private:
  /// Returns the vertices that it reaches, each after its parent.
  std::vector<Index> grow(std::vector<Index> reached, const std::vector<bool>& is_open);
  void add_upwards(Index v, Load load);

  const graph::Graph* graph_;
  const flows::TabledPrice* price_;
  std::vector<Node> nodes_;
};

}  // namespace wsmt::roads
