#include "wsmt/flows/pricing.hpp"

#include "wsmt/core/flow_options.hpp"
#include "wsmt/geometry/adjacency.hpp"

namespace wsmt::flows {
namespace {

/// A junction with under three edges that pull could slide at no cost, so Evolver must not move it. Nor can
/// the energy, in doubles, tell where a far weaker edge than the strongest should end.
void hold_slack_junctions(PricedTree& priced) {
  constexpr double least_share = 1e-6;
  const double least = priced.factors.empty() ? 0 : least_share * std::ranges::max(priced.factors);
  std::vector<int> pulls(priced.tree.vertices());
  for (std::size_t e = 0; e < priced.factors.size(); ++e) {
    for (const Index v : {priced.tree.edges[e].a, priced.tree.edges[e].b})
      pulls[v] += priced.factors[e] > least ? 1 : 0;
  }
  for (Index v = 0; v < pulls.size(); ++v) priced.held.push_back(!priced.tree.is_terminal(v) && pulls[v] < 3);
}

}  // namespace

Price price_of(const Settings& settings) {
  return {settings.real(option::flow_exponent), settings.real(option::flow_base)};
}

std::vector<double> flows_into(std::span<const Edge> descent, std::vector<double> demands) {
  demands.resize(descent.size());
  for (std::size_t i = descent.size(); i-- > 1;) demands[descent[i].a] += demands[descent[i].b];
  return demands;
}

PricedTree priced_by_flows(PricedTree priced, Index source, const Price& price) {
  Tree& tree = priced.tree;
  priced.source = source;
  priced.weights = tree.weights;
  priced.weights.resize(tree.vertices());
  const std::vector<Edge> descent = descent_from(source, adjacency(tree.vertices(), tree.edges));
  const std::vector<double> beneath = flows_into(descent, tree.weights);
  std::vector<Index> parents(tree.vertices(), no_index);
  for (const auto [parent, v] : descent) parents[v] = parent;
  Column flows{.name = "flow", .plural = "flows", .values = {}, .is_width = true};
  priced.factors.resize(tree.edges.size(), 1);
  for (std::size_t e = 0; Edge & edge : tree.edges) {
    if (parents[edge.b] != edge.a) std::swap(edge.a, edge.b);
    flows.values.push_back(beneath[edge.b]);
    priced.factors[e++] *= price(beneath[edge.b]);
  }
  if (priced.held.empty()) hold_slack_junctions(priced);
  priced.totals = priced.sum();
  show_factors(priced, priced.totals.weighted_length);
  priced.edge_columns.insert(priced.edge_columns.begin(), std::move(flows));
  return priced;
}

}  // namespace wsmt::flows
