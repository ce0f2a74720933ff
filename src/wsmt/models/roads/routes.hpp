// The graph of all ways that a tree may take, and how its trees become solutions.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/graph/steiner.hpp"
#include "wsmt/models/roads/network.hpp"

namespace wsmt::roads {

class Routes {
 public:
  /// Takes the layers of the instance, and keeps a reference to the start.
  Routes(Instance& input, const Start& start, const Request& request);

  /// Its first vertices are the terminals.
  [[nodiscard]] const graph::Graph& graph() const { return network_.graph; }
  [[nodiscard]] const graph::SteinerTree& spanning() const { return spanning_; }
  /// Those of the input, however long, or else of the spanning tree.
  [[nodiscard]] std::vector<Index> given_edges() const;
  /// By the costs of the graph, and no more expensive than those edges.
  [[nodiscard]] graph::BoundedTree shortest_tree(std::span<const Index> given, const SearchOptions& options,
                                                 const Monitor& monitor) const;

  /// In the plane, with the roads' factors and their marks, but without totals.
  [[nodiscard]] PricedTree drawn(std::vector<Index> edges) const;
  /// It must have its result and its start.
  void add_backdrop(Solution& solution) const;

 private:
  RoadNetwork network_of(Layer layer, std::vector<Remark>& remarks);
  /// For each edge of the graph, whether the input has it.
  [[nodiscard]] std::vector<bool> marks_of_input() const;

  const Start& start_;
  PlaneLines existing_;
  PlaneLines roads_;
  RoadGraph network_;
  graph::SteinerTree spanning_;
};

}  // namespace wsmt::roads
