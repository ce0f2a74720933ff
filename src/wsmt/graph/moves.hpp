// The moves of the local search. They follow E. Uchoa and R. F. Werneck, and can also shift a junction.
#pragma once

#include <boost/container/static_vector.hpp>

#include "wsmt/graph/key_tree.hpp"
#include "wsmt/graph/tuning.hpp"
#include "wsmt/graph/voronoi.hpp"

namespace wsmt::graph {

using Indexes = boost::container::static_vector<Index, std::size_t{2} * tuning::most_parts>;

/// It takes out parts of the tree, and joins the rest by new paths.
struct Move {
  double gain = 0;
  /// Positions of the key tree.
  Indexes removed{};
  /// The vertices of the new paths, with their ends in the tree.
  std::vector<Index> added{};
  /// The positions of those ends.
  Indexes attachments{};

  /// Adds the path from a vertex to its base.
  void attach(Index from, const Voronoi& voronoi, const KeyTree& tree) {
    voronoi.walk(from, [&](Index v) { added.push_back(v); });
    attachments.push_back(tree.position(voronoi[from].base));
  }
};

/// A tree, and the Voronoi diagram of all its vertices.
struct Neighbourhood {
  const Graph& graph;
  const KeyTree& tree;
  const Voronoi& voronoi;
  /// For each position: something has changed near it since moves were last looked for.
  const std::vector<bool>& is_changed;

  /// That of a vertex's base, or `no_index`.
  [[nodiscard]] Index position_near(Index v) const {
    return voronoi[v].base == no_index ? no_index : tree.position(voronoi[v].base);
  }
};

/// Those that replace a key path, two that meet, or a junction with all its paths.
void find_exchanges(const Neighbourhood& neighbourhood, std::vector<Move>& moves);

/// Those that join a vertex to the tree by three paths or more, and break the cycles.
void find_insertions(const Neighbourhood& neighbourhood, std::vector<Move>& moves);

}  // namespace wsmt::graph
