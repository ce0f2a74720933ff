// A graph without what leaves no choice: dead ends are cut off, and a road without a junction is one edge.
#pragma once

#include <span>

#include "wsmt/graph/graph.hpp"

namespace wsmt::roads {

/// The first terminal of its graph is the source. A vertex becomes a terminal if a dead end with any hung on it.
class Contraction {
 public:
  /// The terminals of `whole` are its first vertices, and have these demands.
  Contraction(const graph::Graph& whole, std::span<const double> demands, Index source);

  [[nodiscard]] const graph::Graph& graph() const { return graph_; }
  /// One for each of its terminals.
  [[nodiscard]] const std::vector<double>& demands() const { return demands_; }

  /// The edges of a tree whose leaves are terminals, from the whole graph to this, and back.
  [[nodiscard]] std::vector<Index> contracted(std::span<const Index> edges) const;
  [[nodiscard]] std::vector<Index> expanded(std::span<const Index> edges) const;

 private:
  graph::Graph graph_;
  std::vector<double> demands_;
  /// For each edge of the whole graph, the one that it is part of, if any.
  std::vector<Index> part_of_;
  /// Those of the whole graph that every tree has.
  std::vector<Index> forced_;
};

}  // namespace wsmt::roads
