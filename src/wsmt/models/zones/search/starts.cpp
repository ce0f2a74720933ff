#include "wsmt/models/zones/search/starts.hpp"

#include <utility>

#include "wsmt/models/zones/settle/untangle.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {
namespace {

/// Those of one full component are in one set.
DisjointSets steiner_points_by_component(const Tree& tree) {
  DisjointSets components(tree.vertices());
  for (const auto [a, b] : tree.edges) {
    if (!tree.is_terminal(a) && !tree.is_terminal(b)) components.unite(a, b);
  }
  return components;
}

}  // namespace

EmbeddedForest usable_part_of(const Tree& tree, std::span<const Location> terminals, const Subdivision& subdivision,
                              Usable rule) {
  EmbeddedForest forest(terminals);
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) forest.add(subdivision.locate(tree.points[v]));
  DisjointSets components = steiner_points_by_component(tree);
  std::vector<bool> is_barred(tree.vertices());
  std::vector<Edge> usable;
  Pieces pieces;
  for (const Edge e : tree.edges) {
    const bool is_usable = subdivision.trace(forest.location(e.a), forest.location(e.b), pieces) < infinity &&
                           (rule == Usable::outside_barriers || std::ranges::all_of(pieces, [&](const Piece& piece) {
                              return piece.factor == pieces[0].factor;
                            }));
    if (is_usable) usable.push_back(ordered(e));
    if (!is_usable && !tree.is_terminal(ordered(e).b)) is_barred[components.find(ordered(e).b)] = true;
  }
  for (const auto [a, b] : usable) {
    if (!is_barred[components.find(b)]) forest.lay(a, b, subdivision);
  }
  return forest.compacted();
}

Tree within_trees_of(Tree tree, const EmbeddedForest& forest) {
  DisjointSets trees(forest.size());
  forest.for_edges([&](Index v, const Link& link) { trees.unite(v, link.to); });
  DisjointSets components = steiner_points_by_component(tree);
  std::vector<Index> tree_of(tree.vertices(), no_index);
  std::vector<bool> is_split(tree.vertices());
  for (Edge& edge : tree.edges) {
    edge = ordered(edge);
    if (!tree.is_terminal(edge.a) || tree.is_terminal(edge.b)) continue;
    const Index component = components.find(edge.b);
    const Index before = std::exchange(tree_of[component], trees.find(edge.a));
    if (before != no_index && before != tree_of[component]) is_split[component] = true;
  }
  std::erase_if(tree.edges, [&](Edge edge) {
    return tree.is_terminal(edge.b) ? trees.find(edge.a) != trees.find(edge.b) : is_split[components.find(edge.b)];
  });
  return tree;
}

EmbeddedForest completed(EmbeddedForest forest, std::span<const Path> paths, const Subdivision& subdivision) {
  const Index existing = forest.size();
  DisjointSets parts(existing + 1);
  forest.for_edges([&](Index v, const Link& link) { parts.unite(v, link.to); });
  for (Index v = 0; v < existing; ++v) {
    if (subdivision.is_on_existing(forest.location(v))) parts.unite(v, existing);
  }
  for (const Path& path : paths) {
    const std::array ends{path.ends.a, path.ends.b < forest.fixed() ? path.ends.b : existing};
    if (parts.unite(ends[0], ends[1])) forest.insert(path.forest, std::span(ends).first(path.forest.fixed()));
  }
  untangle(forest, subdivision);
  return forest;
}

}  // namespace wsmt::zones
