#include "wsmt/tree/tree.hpp"

#include <array>
#include <bit>

#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {
namespace {

template <class At>
std::vector<Index> first_of_equals(std::span<const At> points) {
  const std::size_t mask = std::bit_ceil(2 * points.size() + 1) - 1;
  const auto home = [&](At p) {
    std::uint64_t hash = 0;
    for (const double value : std::bit_cast<std::array<double, sizeof p / sizeof p.x>>(p)) {
      hash = (hash ^ std::bit_cast<std::uint64_t>(value + 0.0)) * 0x9e3779b97f4a7c15U;  // adding 0 turns -0 into 0
      hash = (hash ^ (hash >> 32U)) * 0xd6e8feb86659fd93U;
      hash ^= hash >> 32U;
    }
    return hash & mask;
  };
  std::vector<Index> table(mask + 1, no_index);
  std::vector<Index> first(points.size());
  for (Index i = 0; i < points.size(); ++i) {
    if (i + 16 < points.size()) __builtin_prefetch(&table[home(points[i + 16])]);
    std::size_t at = home(points[i]);
    while (table[at] != no_index && points[table[at]] != points[i]) at = (at + 1) & mask;
    if (table[at] == no_index) table[at] = i;
    first[i] = table[at];
  }
  return first;
}

}  // namespace

Tree bare_tree(std::span<const Terminal> terminals) {
  Tree tree;
  for (const Terminal& terminal : terminals) {
    tree.points.push_back(terminal.at);
    tree.weights.push_back(terminal.weight);
  }
  return tree;
}

std::vector<double> vertex_weights(const Tree& tree) {
  return weights_of_vertices(tree.weights, tree.vertices(), tree.edges);
}

std::vector<double> weights_of_vertices(std::vector<double> weights, Index vertices, std::span<const Edge> edges) {
  const auto first = static_cast<Index>(weights.size());
  weights.resize(vertices, infinity);
  if (vertices == first) return weights;
  DisjointSets components(vertices - first);
  for (const Edge edge : edges) {
    const auto [a, b] = ordered(edge);
    if (a >= first) components.unite(a - first, b - first);
    if (a < first && b >= first) weights[b] = std::min(weights[b], weights[a]);
  }
  const auto least = [&](Index s) -> double& { return weights[first + components.find(s - first)]; };
  for (Index s = first; s < vertices; ++s) least(s) = std::min(least(s), weights[s]);
  for (Index s = first; s < vertices; ++s) weights[s] = least(s);
  return weights;
}

Totals totals(const Tree& tree, std::span<const double> weights) {
  Totals all;
  const auto add_up = [&](std::size_t begin, std::size_t end, Totals& sum) {
    for (const Edge e : std::span(tree.edges).subspan(begin, end - begin)) {
      const double length = distance(tree.points[e.a], tree.points[e.b]);
      sum.length += length;
      sum.weighted_length += edge_cost(weights[e.a], weights[e.b], length);
    }
  };
  for (const Totals& block : map_blocks<Totals>(tree.edges.size(), 32768, add_up)) {
    all.length += block.length;
    all.weighted_length += block.weighted_length;
  }
  return all;
}

Totals totals(const Tree& tree) { return totals(tree, vertex_weights(tree)); }

bool has_equal_weights(const Tree& tree) {
  return std::ranges::adjacent_find(tree.weights, std::not_equal_to{}) == tree.weights.end();
}

std::vector<Index> first_at_same_spot(std::span<const Point> points) { return first_of_equals(points); }
std::vector<Index> first_at_same_place(std::span<const Point3> points) { return first_of_equals(points); }

}  // namespace wsmt
