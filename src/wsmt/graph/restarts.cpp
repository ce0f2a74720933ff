#include "wsmt/graph/restarts.hpp"

#include "wsmt/graph/construction.hpp"
#include "wsmt/graph/local_search.hpp"
#include "wsmt/graph/reduction.hpp"
#include "wsmt/graph/tuning.hpp"

namespace wsmt::graph {
namespace {

SteinerTree improved(const Graph& graph, std::span<const Index> edges, const Monitor& monitor) {
  return local_search(graph, tree_through(graph, vertices_of(graph, edges)), tuning::most_passes, monitor);
}

/// As in the paper of T. Pajor, E. Uchoa and R. F. Werneck, the edges at a vertex share its factor.
std::vector<double> perturbed_costs(const Graph& graph, Random& random) {
  const double range = tuning::perturbation * random.uniform();
  std::vector<double> factors(graph.vertices());
  for (double& factor : factors) factor = 1 + range * random.uniform();
  std::vector<double> costs = graph.costs();
  for (Index e = 0; e < costs.size(); ++e) costs[e] *= (factors[graph.edges()[e].a] + factors[graph.edges()[e].b]) / 2;
  return costs;
}

}  // namespace

Index random_terminal(const Graph& graph, Random& random) {
  return graph.terminals()[random.below(graph.terminals().size())];
}

SteinerTree tree_from_dual(const Graph& graph, std::span<const double> excess, const Monitor& monitor) {
  std::vector<Fate> fates(graph.edge_count());
  std::ranges::transform(excess, fates.begin(), [](double more) { return more > 0 ? Fate::deleted : Fate::kept; });
  const Reduction used_up(graph, fates, monitor);
  const Graph& part = used_up.graph();
  const SteinerTree tree = improved(part, shortest_path_heuristic(part, part.terminals()[0]).edges, monitor);
  return improved(graph, used_up.expanded(tree), monitor);
}

SteinerTree perturbed_tree(const Graph& graph, Random& random, const Monitor& monitor) {
  const Graph perturbed = graph.with_costs(perturbed_costs(graph, random));
  SteinerTree tree = shortest_path_heuristic(perturbed, random_terminal(graph, random));
  return improved(graph, local_search(perturbed, std::move(tree), tuning::perturbed_passes, monitor).edges, monitor);
}

}  // namespace wsmt::graph
