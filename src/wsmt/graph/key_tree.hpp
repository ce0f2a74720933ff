// A Steiner tree as its key vertices, which are the terminals and the junctions, and the key paths between them.
#pragma once

#include "wsmt/graph/graph.hpp"

namespace wsmt::graph {

/// The key vertices are its nodes, numbered in preorder from a terminal. Key path k leads from node k to its parent.
/// A position is 2k + 1 for node k and 2k for the inside of its path, so the positions of a subtree form an interval.
class KeyTree {
 public:
  KeyTree(const Graph& graph, const SteinerTree& tree);

  static Index position_of_path(Index node) { return 2 * node; }
  static Index position_of_node(Index node) { return 2 * node + 1; }

  [[nodiscard]] Index size() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] Index vertex(Index node) const { return vertices_[starts_[position_of_node(node)]]; }
  [[nodiscard]] Index parent(Index node) const { return nodes_[node].parent; }
  /// The first node beyond its subtree.
  [[nodiscard]] Index end(Index node) const { return nodes_[node].end; }
  /// That of its path.
  [[nodiscard]] double cost(Index node) const { return nodes_[node].cost; }

  /// Of a vertex of the graph; `no_index` if it is not in the tree.
  [[nodiscard]] Index position(Index v) const { return positions_[v]; }
  [[nodiscard]] std::span<const Index> vertices_at(Index position) const {
    return std::span(vertices_).subspan(starts_[position], starts_[position + 1] - starts_[position]);
  }
  [[nodiscard]] Index above(Index position) const {
    return position % 2 == 1 ? position - 1 : position_of_node(parent(position / 2));
  }
  /// Whether a position is in the node's subtree, or inside its path.
  [[nodiscard]] bool covers(Index node, Index position) const {
    return position / 2 >= node && position / 2 < nodes_[node].end;
  }
  /// The lowest node at or above a position.
  [[nodiscard]] Index node_over(Index position) const {
    return position % 2 == 1 ? position / 2 : parent(position / 2);
  }

  /// The lowest ancestor of a node that covers a position. It may be the node itself.
  [[nodiscard]] Index ancestor_covering(Index node, Index position) const;
  /// The most expensive key path that lies wholly between two positions; or 0, whose path costs nothing.
  [[nodiscard]] Index bottleneck(Index a, Index b) const;
  /// Of two paths. It orders those of equal cost too.
  [[nodiscard]] bool costs_less(Index a, Index b) const { return cost(a) < cost(b) || (cost(a) == cost(b) && a < b); }

 private:
  /// With the skew-binary jump pointers of E. W. Myers, any ancestor is a logarithmic number of steps away.
  struct Node {
    double cost = 0;
    Index parent = 0;
    Index end = 0;
    Index depth = 0;
    Index jump = 0;
    Index bottleneck = 0;  // of the jump
  };

  void add_node(Index parent, double cost);
  [[nodiscard]] Index more_expensive(Index a, Index b) const { return costs_less(a, b) ? b : a; }

  std::vector<Node> nodes_;
  std::vector<Index> positions_;
  std::vector<Index> vertices_;
  std::vector<Index> starts_;
};

}  // namespace wsmt::graph
