#include "wsmt/models/zones/settle/untangle.hpp"

#include "wsmt/models/zones/terrain/noding.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {

bool untangle(Web& web, const Terrain& terrain) {
  web = web.compacted();
  Noding noding(terrain.tolerance());
  std::vector<Spot> spots;
  std::vector<Index> numbers(web.size());
  for (Index v = 0; v < web.size(); ++v) {
    numbers[v] = web.is_fixed(v) ? noding.add_apart(web.at(v)) : noding.add(web.at(v));
    if (numbers[v] == spots.size()) spots.push_back(web.spot(v));
  }
  web.for_edges([&](Index v, const Link& link) {
    if (numbers[v] != numbers[link.to]) noding.sides.push_back({{numbers[v], numbers[link.to]}, 0});
  });
  if (!noding.cut() && spots.size() == web.size()) return false;

  Web plane(std::span<const Spot>(spots).first(web.fixed()));
  for (Index v = web.fixed(); v < noding.points.size(); ++v)
    plane.add(v < spots.size() ? spots[v] : terrain.spot_at(noding.points[v]));
  std::vector<std::pair<double, Edge>> edges;
  edges.reserve(noding.sides.size());
  for (const auto& [ends, owner] : noding.sides)
    edges.emplace_back(terrain.cost(plane.spot(ends.a), plane.spot(ends.b)), ends);
  std::ranges::sort(edges);
  DisjointSets parts(plane.size());
  for (const auto& [cost, ends] : edges) {
    if (parts.unite(ends.a, ends.b)) plane.lay(ends.a, ends.b, terrain);
  }
  for (Index v = 0; v < plane.size(); ++v) plane.prune(v);
  web = plane.compacted();
  return true;
}

}  // namespace wsmt::zones
