#include "wsmt/graph/graph.hpp"

#include <utility>

#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::graph {

Graph::Graph(Index vertices, std::vector<Edge> edges, std::vector<double> costs, std::span<const Index> terminals)
    : edges_(std::move(edges)), costs_(std::move(costs)), is_terminal_(vertices), arcs_(vertices, [&](auto put) {
        for (Index e = 0; e < edges_.size(); ++e) {
          put(edges_[e].a, Arc{edges_[e].b, e, costs_[e]});
          put(edges_[e].b, Arc{edges_[e].a, e, costs_[e]});
        }
      }) {
  for (const Index t : terminals) {
    if (!is_terminal_[t]) terminals_.push_back(t);
    is_terminal_[t] = true;
  }
}

SteinerTree tree_within(const Graph& graph, std::vector<Index> edges) {
  std::vector<std::pair<double, Index>> by_cost(edges.size());
  std::ranges::transform(edges, by_cost.begin(), [&](Index e) { return std::pair(graph.costs()[e], e); });
  std::ranges::sort(by_cost);
  // The exclusive or of a leaf's edges is its only edge.
  struct Incidence {
    Index degree = 0;
    Index edges = 0;
  };
  std::vector<Incidence> at(graph.vertices());
  DisjointSets sets(graph.vertices());
  edges.clear();
  for (const auto& [cost, e] : by_cost) {
    const auto [a, b] = graph.edges()[e];
    if (!sets.unite(a, b)) continue;
    edges.push_back(e);
    for (const Index v : {a, b}) at[v] = {at[v].degree + 1, at[v].edges ^ e};
  }
  for (const Index e : edges) {
    for (Index v : {graph.edges()[e].a, graph.edges()[e].b}) {
      while (at[v].degree == 1 && !graph.is_terminal(v)) {
        const Index only = std::exchange(at[v], {}).edges;
        v = graph.other_end(only, v);
        at[v] = {at[v].degree - 1, at[v].edges ^ only};
      }
    }
  }
  std::erase_if(edges,
                [&](Index e) { return at[graph.edges()[e].a].degree == 0 || at[graph.edges()[e].b].degree == 0; });
  double cost = 0;
  for (const Index e : edges) cost += graph.costs()[e];
  return {std::move(edges), cost};
}

SteinerTree tree_through(const Graph& graph, const std::vector<bool>& is_marked) {
  std::vector<Index> edges;
  for (Index v = 0; v < graph.vertices(); ++v) {
    if (!is_marked[v]) continue;
    for (const Arc& arc : graph.arcs(v)) {
      if (v < arc.to && is_marked[arc.to]) edges.push_back(arc.edge);
    }
  }
  return tree_within(graph, std::move(edges));
}

std::vector<bool> vertices_of(const Graph& graph, std::span<const Index> edges) {
  std::vector<bool> is_marked(graph.vertices());
  for (const Index t : graph.terminals()) is_marked[t] = true;
  for (const Index e : edges) is_marked[graph.edges()[e].a] = is_marked[graph.edges()[e].b] = true;
  return is_marked;
}

std::vector<bool> marked_edges(const Graph& graph, const SteinerTree& tree) {
  std::vector<bool> is_marked(graph.edge_count());
  for (const Index e : tree.edges) is_marked[e] = true;
  return is_marked;
}

std::vector<Index> unreachable_terminals(const Graph& graph) {
  DisjointSets sets(graph.vertices());
  for (const auto [a, b] : graph.edges()) sets.unite(a, b);
  std::vector<Index> counts(graph.vertices());
  for (const Index t : graph.terminals()) ++counts[sets.find(t)];
  std::vector<Index> outside = graph.terminals();
  if (outside.empty()) return outside;
  const Index largest = sets.find(std::ranges::max(outside, {}, [&](Index t) { return counts[sets.find(t)]; }));
  std::erase_if(outside, [&](Index t) { return sets.find(t) == largest; });
  return outside;
}

}  // namespace wsmt::graph
