#include "wsmt/models/zones/search/starts.hpp"

#include "wsmt/models/zones/settle/untangle.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {

EmbeddedForest usable_part_of(const Tree& tree, std::span<const Location> terminals, const Subdivision& subdivision,
                              Usable rule) {
  EmbeddedForest forest(terminals);
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) forest.add(subdivision.locate(tree.points[v]));
  DisjointSets components(tree.vertices());
  for (const auto [a, b] : tree.edges) {
    if (!tree.is_terminal(a) && !tree.is_terminal(b)) components.unite(a, b);
  }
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

EmbeddedForest completed(EmbeddedForest forest, std::span<const Path> paths, const Subdivision& subdivision) {
  DisjointSets parts(forest.size());
  forest.for_edges([&](Index v, const Link& link) { parts.unite(v, link.to); });
  for (const Path& path : paths) {
    if (parts.unite(path.ends.a, path.ends.b)) forest.insert(path.forest, std::array{path.ends.a, path.ends.b});
  }
  untangle(forest, subdivision);
  return forest;
}

}  // namespace wsmt::zones
