// A graph that is small enough for the search in graphs, and yet knows every road and pass of the lattice. Its vertices
// are the bases of regions. Its edges are the links between those, and straight ways in many directions.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/models/terrain/search/forest.hpp"
#include "wsmt/models/terrain/search/regions.hpp"

namespace wsmt::terrain {

class Roadmap {
 public:
  /// It is of no use if the monitor stops it.
  Roadmap(const Lattice& lattice, const Random& random, const Monitor& monitor);

  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  /// The side of the square that has one sample, in nodes.
  [[nodiscard]] int block() const { return block_; }
  /// Its first vertices are the terminals. With existing lines, one more terminal stands for all taps.
  [[nodiscard]] const graph::Graph& graph() const { return graph_; }
  /// That of its region, or `no_index`; and the cost of the way there.
  [[nodiscard]] Index vertex_near(Index node) const;
  [[nodiscard]] double cost_to_vertex(Index node) const { return regions_[node].distance; }

  /// Each edge as a path.
  [[nodiscard]] std::vector<Component> paths_of(std::span<const Index> edges) const;
  /// Edges that lead from a terminal to another, in that order.
  [[nodiscard]] Component path_along(Index from, std::span<const Index> edges) const;

 private:
  /// Between two bases. Without a link it is straight.
  struct Way {
    Edge bases;
    Index link;
    double cost;
  };

  [[nodiscard]] std::vector<Way> straight_ways(std::span<const Index> bases) const;
  /// From its end `a`.
  [[nodiscard]] std::vector<Index> nodes_of(Index edge) const;
  [[nodiscard]] Component path_through(std::span<const Index> nodes) const;

  const Lattice& lattice_;
  int block_;
  Regions regions_;
  std::unordered_map<Index, Index> vertex_of_base_;
  std::vector<Way> ways_;
  graph::Graph graph_;
};

}  // namespace wsmt::terrain
