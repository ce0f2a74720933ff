// The Steiner problem in a graph, and its trees.
#pragma once

#include "wsmt/geometry/point.hpp"
#include "wsmt/support/buckets.hpp"

namespace wsmt::graph {

/// An edge as seen from one of its ends.
struct Arc {
  Index to = 0;
  Index edge = 0;
  double cost = 0;
};

/// Undirected, with costs of 0 or more. It may have loops and parallel edges.
class Graph {
 public:
  Graph() = default;
  /// A terminal that is listed again counts once.
  Graph(Index vertices, std::vector<Edge> edges, std::vector<double> costs, std::span<const Index> terminals);

  [[nodiscard]] Index vertices() const { return static_cast<Index>(is_terminal_.size()); }
  [[nodiscard]] Index edge_count() const { return static_cast<Index>(edges_.size()); }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const std::vector<double>& costs() const { return costs_; }
  [[nodiscard]] const std::vector<Index>& terminals() const { return terminals_; }
  [[nodiscard]] bool is_terminal(Index v) const { return is_terminal_[v]; }
  [[nodiscard]] std::span<const Arc> arcs(Index v) const { return arcs_[v]; }
  [[nodiscard]] Index other_end(Index edge, Index v) const { return edges_[edge].a ^ edges_[edge].b ^ v; }

  [[nodiscard]] Graph with_costs(std::vector<double> costs) const {
    return {vertices(), edges_, std::move(costs), terminals_};
  }

 private:
  std::vector<Edge> edges_;
  std::vector<double> costs_;
  std::vector<Index> terminals_;
  std::vector<bool> is_terminal_;
  Buckets<Arc> arcs_;
};

/// Edges that join all terminals, without a cycle. Its leaves are terminals.
struct SteinerTree {
  std::vector<Index> edges{};
  double cost = infinity;
};

/// Costs that differ by less than this share count as equal.
inline constexpr double rounding = 1e-12;

inline bool is_cheaper(double cost, double other) { return cost < other * (1 - rounding); }

/// The minimum spanning tree of some edges, which must join the terminals, less the branches that lead to none.
SteinerTree tree_within(const Graph& graph, std::vector<Index> edges);

/// The same for all edges between the vertices that are marked.
SteinerTree tree_through(const Graph& graph, const std::vector<bool>& is_marked);

/// Marks the terminals, and the ends of the edges.
std::vector<bool> vertices_of(const Graph& graph, std::span<const Index> edges);

std::vector<bool> marked_edges(const Graph& graph, const SteinerTree& tree);

/// The terminals outside the connected component that has the most.
std::vector<Index> unreachable_terminals(const Graph& graph);

}  // namespace wsmt::graph
