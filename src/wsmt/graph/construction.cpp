#include "wsmt/graph/construction.hpp"

#include "wsmt/graph/voronoi.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::graph {

SteinerTree spanning_tree_of_paths(const Graph& graph) {
  const Voronoi voronoi = Voronoi::of_terminals(graph);
  DisjointSets sets(graph.vertices());
  // The paths within the regions form a forest, of which the branches that no link needs are pruned.
  std::vector<Index> edges;
  for (const Link& link : voronoi.links()) {
    if (const auto [a, b] = voronoi.bases_of(link.edge); sets.unite(a, b)) edges.push_back(link.edge);
  }
  for (Index v = 0; v < graph.vertices(); ++v) {
    if (voronoi[v].edge != no_index) edges.push_back(voronoi[v].edge);
  }
  return tree_within(graph, std::move(edges));
}

SteinerTree shortest_path_heuristic(const Graph& graph, Index root) {
  Voronoi voronoi(graph);
  std::vector<bool> is_in_tree(graph.vertices());
  std::size_t missing = graph.terminals().size();
  std::vector<Index> path;
  voronoi.add_base(root);
  voronoi.settle([&](Index reached) {
    if (!graph.is_terminal(reached) || is_in_tree[reached]) return true;
    path.clear();
    voronoi.walk(reached, [&](Index v) { path.push_back(v); });
    for (const Index v : path) {
      if (is_in_tree[v]) continue;
      is_in_tree[v] = true;
      voronoi.add_base(v);
      if (graph.is_terminal(v)) --missing;
    }
    return missing > 0;
  });
  return tree_through(graph, is_in_tree);
}

std::vector<Index> edges_along(const Graph& graph, const std::vector<bool>& is_marked) {
  std::vector<double> costs = graph.costs();
  for (Index e = 0; e < costs.size(); ++e) costs[e] = is_marked[e] ? 0 : costs[e];
  return shortest_path_heuristic(graph.with_costs(std::move(costs)), graph.terminals()[0]).edges;
}

SteinerTree tree_along(const Graph& graph, const std::vector<bool>& is_marked) {
  return tree_through(graph, vertices_of(graph, edges_along(graph, is_marked)));
}

}  // namespace wsmt::graph
