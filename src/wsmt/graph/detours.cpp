#include "wsmt/graph/detours.hpp"

#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::graph {
namespace {

struct Detour {
  Link link;
  Edge positions;
};

/// Those between different positions that could pay, the cheapest first.
std::vector<Detour> sorted_detours(const Neighbourhood& near) {
  const KeyTree& tree = near.tree;
  std::vector<double> saved(tree.size());
  for (Index node = 1; node < tree.size(); ++node) {
    saved[node] += tree.cost(node);
    if (!near.graph.is_terminal(tree.vertex(tree.parent(node)))) saved[tree.parent(node)] += tree.cost(node);
  }
  const double most = std::ranges::max(saved);
  std::vector<Detour> detours;
  for (Index e = 0; e < near.graph.edge_count(); ++e) {
    const auto [a, b] = near.graph.edges()[e];
    if (near.voronoi[a].base == near.voronoi[b].base) continue;
    const Edge ends = ordered({near.position_near(a), near.position_near(b)});
    // Positions that are neighbours have nothing between them.
    if (ends.a == ends.b || ends.b == no_index || tree.above(ends.b) == ends.a) continue;
    if (const Link link = near.voronoi.link_over(e); link.cost < most) detours.push_back({link, ends});
  }
  std::sort(detours.begin(), detours.end(), [](const Detour& a, const Detour& b) { return a.link < b.link; });
  return detours;
}

/// Gives each node the first detour that leaves its subtree for a position which `limit(node)` does not cover. Nodes
/// that have one are merged with their parents, so each is visited once.
template <class Limit>
std::vector<Link> first_past(const KeyTree& tree, std::span<const Detour> detours, Limit limit) {
  std::vector<Link> first(tree.size());
  DisjointSets served(tree.size());
  for (const auto& [link, ends] : detours) {
    for (const auto [from, to] : {ends, Edge{ends.b, ends.a}}) {
      for (Index node = served.find(tree.node_over(from)); !tree.covers(limit(node), to); node = served.find(node)) {
        first[node] = link;
        served.unite(node, tree.parent(node));
      }
    }
  }
  return first;
}

}  // namespace

Detours::Detours(const Neighbourhood& neighbourhood) {
  const KeyTree& tree = neighbourhood.tree;
  const std::vector<Detour> detours = sorted_detours(neighbourhood);
  past_path = first_past(tree, detours, [](Index node) { return node; });
  past_parent = first_past(tree, detours, [&](Index node) { return tree.parent(node); });
  std::vector<std::pair<Index, Link>> at_junctions;
  for (const auto& [link, ends] : detours) {
    const Index top = tree.ancestor_covering(tree.node_over(ends.a), ends.b);
    if (top < tree.node_over(ends.a) && top < tree.node_over(ends.b) &&
        !neighbourhood.graph.is_terminal(tree.vertex(top)))
      at_junctions.emplace_back(top, link);
  }
  across = {tree.size(), [&](auto put) {
              for (const auto& [node, link] : at_junctions) put(node, link);
            }};
}

}  // namespace wsmt::graph
