#include "wsmt/core/priced_tree.hpp"

#include "wsmt/geometry/adjacency.hpp"

namespace wsmt {

Totals PricedTree::sum() const {
  Totals sums;
  for (std::size_t edge = 0; edge < tree.edges.size(); ++edge) {
    sums.length += length(edge);
    sums.weighted_length += cost(edge);
  }
  return sums;
}

std::optional<double> PricedTree::figure(std::string_view name) const {
  const auto found = std::ranges::find(figures, name, &Figure::name);
  return found == figures.end() ? std::nullopt : std::optional(found->value);
}

void PricedTree::find_bends() {
  const auto around = adjacency(tree.vertices(), tree.edges);
  bends.assign(tree.vertices(), false);
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) bends[v] = around[v].size() == 2;
}

bool PricedTree::is_consistent() const {
  const auto fits = [](const auto& list, std::size_t size) { return list.empty() || list.size() == size; };
  const auto all_have = [](const std::vector<Column>& columns, std::size_t size) {
    return std::ranges::all_of(columns, [&](const Column& column) { return column.values.size() == size; });
  };
  const std::size_t vertices = tree.vertices();
  const std::size_t edges = tree.edges.size();
  return weights.size() == vertices && (!has_flows() || tree.is_terminal(source)) && fits(bends, vertices) &&
         fits(held, vertices) && fits(taps, vertices) && fits(heights, vertices) && fits(factors, edges) &&
         fits(lengths, edges) && all_have(vertex_columns, vertices) && all_have(edge_columns, edges) &&
         (!network || (network->vertices.size() == vertices && network->strings.size() == edges)) &&
         std::ranges::all_of(tree.edges, [&](Edge edge) { return std::max(edge.a, edge.b) < vertices; });
}

PricedTree priced_in_plane(Tree tree, std::vector<double> factors) {
  std::vector<double> weights = vertex_weights(tree);
  PricedTree priced{std::move(tree), std::move(weights), std::move(factors)};
  priced.totals = priced.factors.empty() ? totals(priced.tree, priced.weights) : priced.sum();
  return priced;
}

PricedTree priced_in_space(Tree3 tree) {
  std::vector<Edge> edges = std::move(tree.edges);
  PricedTree priced{.tree = tree.level(), .heights = tree.heights(), .course = PricedTree::Course::straight};
  priced.weights = weights_of_vertices(tree.weights, tree.vertices(), edges);
  priced.lengths.resize(edges.size());
  std::ranges::transform(edges, priced.lengths.begin(),
                         [&](Edge e) { return distance(tree.points[e.a], tree.points[e.b]); });
  priced.tree.edges = std::move(edges);
  priced.totals = priced.sum();
  return priced;
}

void add_rises(std::vector<double>& lengths, const PricedTree& priced) {
  for (std::size_t e = 0; e < lengths.size() && !priced.heights.empty(); ++e)
    lengths[e] =
        std::hypot(lengths[e], priced.heights[priced.tree.edges[e].a] - priced.heights[priced.tree.edges[e].b]);
}

PricedTree priced_by_factors(Tree tree, std::vector<double> factors, std::vector<bool> held) {
  PricedTree priced{.tree = std::move(tree), .factors = std::move(factors), .held = std::move(held)};
  priced.find_bends();
  price_by_factors(priced);
  return priced;
}

void price_by_factors(PricedTree& priced) {
  priced.weights = vertex_weights(priced.tree);
  const double energy = as_network(priced).energy();
  priced.totals = {totals(priced.tree, priced.weights).length, priced.tree.weights[0] * energy};
  show_factors(priced, energy);
}

void show_factors(PricedTree& priced, std::optional<double> energy) {
  priced.edge_columns.insert(priced.edge_columns.begin(), {"factor", "factors", priced.factors});
  // In a legend it would only repeat the cost.
  if (energy) priced.figures.emplace_back(energy_figure(*energy)).is_in_legend = false;
}

Network as_network(const PricedTree& priced) {
  Network network;
  const Tree& tree = priced.tree;
  for (Index v = 0; v < tree.vertices(); ++v)
    network.vertices.push_back({{tree.points[v].x, tree.points[v].y, 0}, priced.is_fixed(v), priced.weights[v]});
  for (std::size_t edge = 0; edge < tree.edges.size(); ++edge)
    network.strings.push_back({tree.edges[edge], priced.factor(edge)});
  if (priced.heights.empty()) return network;
  network.dimension = 3;
  for (Index v = 0; v < tree.vertices(); ++v) network.vertices[v].at[2] = priced.heights[v];
  if (priced.course == PricedTree::Course::straight) return network;
  for (std::size_t edge = 0; auto& [ends, tension] : network.strings) {
    const double run = distance(tree.points[ends.a], tree.points[ends.b]);
    const double detour = priced.length(edge++) / std::hypot(run, priced.heights[ends.a] - priced.heights[ends.b]);
    if (std::abs(detour - 1) > 1e-14) tension *= detour;
  }
  return network;
}

}  // namespace wsmt
