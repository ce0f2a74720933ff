#include "wsmt/models/zones/settle/untangle.hpp"

#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/zones/subdivision/noding.hpp"

namespace wsmt::zones {

namespace {

/// Whether the taps are just the vertices on existing lines, and no tree has two.
bool has_right_taps(const EmbeddedForest& forest, const Subdivision& subdivision) {
  if (!subdivision.has_existing()) return true;
  std::size_t joined = 0;
  for (Index v = 0; v < forest.size(); ++v) {
    if (forest.is_tap(v) != subdivision.is_on_existing(forest.location(v))) return false;
    joined += forest.links(v).size() + (forest.is_tap(v) ? 2 : 0);
  }
  return joined == std::size_t{2} * forest.size();
}

/// Makes the taps, and unites them.
DisjointSets tapped_parts(EmbeddedForest& forest, const Subdivision& subdivision) {
  DisjointSets parts(forest.size() + 1);
  for (Index v = 0; v < forest.size(); ++v) {
    if (!subdivision.is_on_existing(forest.location(v))) continue;
    forest.set_tap(v);
    parts.unite(v, forest.size());
  }
  return parts;
}

}  // namespace

bool untangle(EmbeddedForest& forest, const Subdivision& subdivision) {
  forest = forest.compacted();
  Noding noding(subdivision.tolerance());
  std::vector<Location> locations;
  std::vector<Index> numbers(forest.size());
  for (Index v = 0; v < forest.size(); ++v) {
    numbers[v] = forest.is_fixed(v) ? noding.add_apart(forest.at(v)) : noding.add(forest.at(v));
    if (numbers[v] == locations.size()) locations.push_back(forest.location(v));
  }
  forest.for_edges([&](Index v, const Link& link) {
    if (numbers[v] != numbers[link.to]) noding.sides.push_back({{numbers[v], numbers[link.to]}, 0});
  });
  if (!noding.cut() && locations.size() == forest.size() && has_right_taps(forest, subdivision)) return false;

  EmbeddedForest plane(std::span<const Location>(locations).first(forest.fixed()));
  for (Index v = forest.fixed(); v < noding.points.size(); ++v)
    plane.add(v < locations.size() ? locations[v] : subdivision.locate(noding.points[v]));
  std::vector<std::pair<double, Edge>> edges;
  edges.reserve(noding.sides.size());
  for (const auto& [ends, owner] : noding.sides)
    edges.emplace_back(subdivision.cost(plane.location(ends.a), plane.location(ends.b)), ends);
  std::ranges::sort(edges);
  DisjointSets parts = tapped_parts(plane, subdivision);
  for (const auto& [cost, ends] : edges) {
    if (parts.unite(ends.a, ends.b)) plane.lay(ends.a, ends.b, subdivision);
  }
  for (Index v = 0; v < plane.size(); ++v) plane.prune(v);
  forest = plane.compacted();
  return true;
}

}  // namespace wsmt::zones
