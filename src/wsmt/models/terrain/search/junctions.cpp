#include "wsmt/models/terrain/search/junctions.hpp"

#include "wsmt/geometry/fermat.hpp"

namespace wsmt::terrain {
namespace {

/// Of the cost of the two edges.
constexpr double least_saving = 1e-9;

struct Junction {
  double saving = 0;
  Point at{};
  std::array<Index, 2> edges{};
};

/// On level ground the first is best. The others serve where the ground changes, or one edge keeps to a border.
std::vector<Point> places_between(const Terrain& terrain, Point from, Point a, Point b) {
  std::vector<Point> places{
      terrain.from_plane(fermat_point(terrain.in_plane(from), terrain.in_plane(a), terrain.in_plane(b)))};
  const double reach = std::min(distance(from, a), distance(from, b));
  for (const double share : {0.5, 0.125, 0.02}) {
    for (const Point way : {unit(a - from), unit(b - from), 0.5 * (unit(a - from) + unit(b - from))})
      places.push_back(from + share * reach * way);
  }
  return places;
}

}  // namespace

void insert_junctions(const Terrain& terrain, Forest& forest) {
  std::vector<std::vector<Index>> edges_at(forest.points.size());
  for (Index e = 0; e < forest.edges.size(); ++e) {
    for (const Index v : {forest.edges[e].a, forest.edges[e].b}) edges_at[v].push_back(e);
  }
  for (Index v = 0; v < edges_at.size(); ++v) {
    const std::vector<Index>& edges = edges_at[v];
    if (v >= forest.terminals && !forest.is_tap[v] && edges.size() < 4) continue;
    const Point from = forest.points[v];
    const auto far_end = [&](Index e) { return forest.points[forest.edges[e].a ^ forest.edges[e].b ^ v]; };
    Junction best;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const Point a = far_end(edges[i]);
        const Point b = far_end(edges[k]);
        const double before = terrain.cost(from, a) + terrain.cost(from, b);
        for (const Point at : places_between(terrain, from, a, b)) {
          const double saving = before - terrain.cost(from, at) - terrain.cost(at, a) - terrain.cost(at, b);
          if (saving > std::max(best.saving, least_saving * before)) best = {saving, at, {edges[i], edges[k]}};
        }
      }
    }
    if (best.saving == 0) continue;
    const auto junction = static_cast<Index>(forest.points.size());
    for (const Index e : best.edges) (forest.edges[e].a == v ? forest.edges[e].a : forest.edges[e].b) = junction;
    forest.edges.push_back({v, junction});
    forest.points.push_back(best.at);
    forest.is_tap.push_back(false);
    forest.cost -= best.saving;
  }
}

}  // namespace wsmt::terrain
