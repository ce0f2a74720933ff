#include "wsmt/core/subtree.hpp"

namespace wsmt {

Subtree::Subtree(const graph::Graph& graph, std::span<const Index> terminals, std::vector<Index> graph_edges)
    : vertices(terminals.begin(), terminals.end()), origins(std::move(graph_edges)) {
  std::ranges::sort(origins);
  std::vector<Index> numbers(graph.vertices(), no_index);
  for (Index t = 0; t < terminals.size(); ++t) numbers[terminals[t]] = t;
  const auto number_of = [&](Index v) {
    if (numbers[v] == no_index) {
      numbers[v] = static_cast<Index>(vertices.size());
      vertices.push_back(v);
    }
    return numbers[v];
  };
  for (const Index e : origins) edges.push_back({number_of(graph.edges()[e].a), number_of(graph.edges()[e].b)});
}

void take_status(Solution& solution, const graph::BoundedTree& found, double weight) {
  const double cost = solution.result.totals.weighted_length;
  solution.optimal = found.is_optimal();
  solution.lower_bound = found.is_optimal() ? cost : std::min(cost, weight * found.lower_bound);
  solution.stopped_early = found.stopped_early;
}

}  // namespace wsmt
