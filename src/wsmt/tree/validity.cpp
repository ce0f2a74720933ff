#include "wsmt/tree/validity.hpp"

#include <fmt/format.h>

#include <random>

#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt {
namespace {

bool is_tree(const Tree& tree) {
  DisjointSets parts(tree.vertices());
  return tree.edges.size() + 1 == tree.vertices() &&
         std::ranges::all_of(tree.edges, [&](Edge e) { return parts.unite(e.a, e.b); });
}

bool has_narrow_angle(const Tree& tree, Index v, std::span<const Index> around) {
  const double widest_cosine = std::cos(2 * std::numbers::pi / 3 - tolerance::valid_angle);
  for (std::size_t i = 0; i < around.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point at = tree.points[v];
      if (cosine(tree.points[around[i]] - at, tree.points[around[j]] - at) > widest_cosine) return true;
    }
  }
  return false;
}

/// The edges, with each vertex named by a hash of the terminals at or beyond it as seen from the first terminal.
std::vector<std::pair<std::uint64_t, std::uint64_t>> canonical_edges(const Tree& tree) {
  const std::vector<Edge> descent = descent_from(0, adjacency(tree.vertices(), tree.edges));
  std::vector<std::uint64_t> beyond(tree.vertices());
  std::generate_n(beyond.begin(), tree.terminals(), std::mt19937_64(tree.terminals()));
  for (std::size_t i = descent.size(); i-- > 1;) beyond[descent[i].a] += beyond[descent[i].b];
  const auto name = [&](Index v) { return tree.is_terminal(v) ? v : beyond[v]; };
  std::vector<std::pair<std::uint64_t, std::uint64_t>> edges;
  for (std::size_t i = 1; i < descent.size(); ++i) edges.emplace_back(name(descent[i].a), name(descent[i].b));
  std::ranges::sort(edges);
  return edges;
}

}  // namespace

std::optional<std::string> find_fault(const Tree& tree, WideAngles rule) {
  if (!is_tree(tree)) return "the edges do not form a tree";
  for (const Edge e : tree.edges) {
    if (tree.points[e.a] == tree.points[e.b]) return fmt::format("edge {}-{} has no length", e.a + 1, e.b + 1);
  }
  const auto around = adjacency(tree.vertices(), tree.edges);
  for (Index v = rule == WideAngles::everywhere ? 0 : tree.terminals(); v < tree.vertices(); ++v) {
    if (!tree.is_terminal(v) && around[v].size() != 3) {
      return fmt::format("Steiner point {} has {} edges", v + 1, around[v].size());
    }
    if (has_narrow_angle(tree, v, around[v])) return fmt::format("vertex {} has an angle under 120 degrees", v + 1);
  }
  const CrossingFinder finder(tree.points, tree.edges);
  if (finder.initial().empty()) return std::nullopt;
  const auto [e, f] = finder.initial().front();
  return fmt::format("edges {}-{} and {}-{} meet", e.a + 1, e.b + 1, f.a + 1, f.b + 1);
}

bool same_edges(const Tree& one, const Tree& other) {
  return one.terminals() == other.terminals() && is_tree(one) && is_tree(other) &&
         canonical_edges(one) == canonical_edges(other);
}

}  // namespace wsmt
