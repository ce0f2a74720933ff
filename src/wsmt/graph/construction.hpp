// First trees, from shortest paths. The terminals must be connected.
#pragma once

#include "wsmt/graph/graph.hpp"

namespace wsmt::graph {

/// The minimum spanning tree of the shortest paths between terminals, as K. Mehlhorn finds it. Where two of them run
/// together, they are one.
SteinerTree spanning_tree_of_paths(const Graph& graph);

/// The heuristic of H. Takahashi and A. Matsuyama: the tree grows from a vertex by the path to the nearest terminal.
SteinerTree shortest_path_heuristic(const Graph& graph, Index root);

/// Those of a tree that keeps to the marked edges where it can.
std::vector<Index> edges_along(const Graph& graph, const std::vector<bool>& is_marked);

/// The cheapest tree on their vertices. If the marked edges are a tree on the terminals, it costs no more.
SteinerTree tree_along(const Graph& graph, const std::vector<bool>& is_marked);

}  // namespace wsmt::graph
