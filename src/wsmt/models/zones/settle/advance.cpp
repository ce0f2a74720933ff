#include "wsmt/models/zones/settle/advance.hpp"

namespace wsmt::zones {
namespace {

struct End {
  Index vertex;
  Point from;
  Point shift;
  std::size_t motion;  // past the last for one that rests

  [[nodiscard]] Point at(double time) const { return from + time * shift; }
};

struct MovingEdge {
  End a;
  End b;
  double factor;
  bool is_near_border = false;
  Pieces pieces{};
};

/// The first time before `limit` at which an edge passes over a corner. Its side of the edge is quadratic in time.
double time_at_corner(const MovingEdge& edge, Point corner, double limit, double tolerance) {
  const Point span = edge.b.from - edge.a.from;
  const Point growth = edge.b.shift - edge.a.shift;
  const Point offset = corner - edge.a.from;
  const double c = cross(span, offset);
  const double b = cross(growth, offset) - cross(span, edge.a.shift);
  const double a = -cross(growth, edge.a.shift);
  if (std::abs(c) > std::abs(a) + std::abs(b) || b * b < 4 * a * c) return limit;
  if (std::min(norm(offset), norm(offset - span)) <= 2 * tolerance) return limit;
  const double q = -(b + std::copysign(std::sqrt(b * b - 4 * a * c), b)) / 2;
  for (const double time : {q == 0 ? limit : c / q, a == 0 ? limit : q / a}) {
    if (time > 0 && time < limit && Line(edge.a.at(time), edge.b.at(time)).passes(corner, tolerance)) limit = time;
  }
  return limit;
}

double time_at_border(const End& end, const Line& border, double limit, double tolerance) {
  const double before = border.offset(end.from);
  const double after = border.offset(end.at(1));
  if (std::abs(before) <= tolerance || before * after >= 0) return limit;
  const double time = before / (before - after);
  const double along = border.along(end.at(time));
  return along >= -tolerance && along <= border.length + tolerance ? std::min(time, limit) : limit;
}

double first_touch(MovingEdge& edge, double limit, const Subdivision& subdivision) {
  Box swept = box_of(edge.a.from, edge.b.from);
  swept.add(edge.a.at(limit));
  swept.add(edge.b.at(limit));
  for (const Index border : subdivision.borders_in(swept)) {
    edge.is_near_border = true;
    for (const Index corner : {subdivision.borders()[border].ends.a, subdivision.borders()[border].ends.b})
      limit = time_at_corner(edge, subdivision.corners()[corner], limit, subdivision.tolerance());
    for (const End& end : {edge.a, edge.b})
      limit = time_at_border(end, subdivision.line(border), limit, subdivision.tolerance());
  }
  return limit;
}

using MovingEdges = boost::container::small_vector<MovingEdge, 12>;

MovingEdges edges_of(const EmbeddedForest& forest, std::span<const Motion> motions) {
  const auto end_of = [&](Index v) {
    const auto motion = std::ranges::lower_bound(motions, v, {}, &Motion::vertex);
    if (motion == motions.end() || motion->vertex != v) return End{v, forest.at(v), {}, motions.size()};
    return End{v, forest.at(v), motion->target - forest.at(v), static_cast<std::size_t>(motion - motions.begin())};
  };
  MovingEdges edges;
  for (const Motion& motion : motions) {
    const End own = end_of(motion.vertex);
    for (const Link& link : forest.links(motion.vertex)) {
      if (const End other = end_of(link.to); other.motion > own.motion) edges.push_back({own, other, link.factor});
    }
  }
  return edges;
}

}  // namespace

Outcome advance(EmbeddedForest& forest, std::span<const Motion> motions, const Subdivision& subdivision) {
  MovingEdges edges = edges_of(forest, motions);
  double time = 1;
  for (MovingEdge& edge : edges) time = first_touch(edge, time, subdivision);
  const bool is_clear = std::ranges::none_of(edges, &MovingEdge::is_near_border);
  bool has_touched = time < 1;
  boost::container::small_vector<Location, 8> locations;
  for (const auto& [vertex, target, factor] : motions) {
    const Point at = time == 1 ? target : forest.at(vertex) + time * (target - forest.at(vertex));
    locations.push_back(is_clear ? Location{at, no_index, no_index, factor} : subdivision.locate_near(at, factor));
    if (forest.is_tap(vertex) && !subdivision.is_on_existing(locations.back())) return Outcome::stuck;
    has_touched =
        has_touched || locations.back().corner != no_index || locations.back().border != forest.location(vertex).border;
  }
  double excess = 0;
  for (MovingEdge& edge : edges) {
    const Location& a = locations[edge.a.motion];
    const Location& b = edge.b.motion < locations.size() ? locations[edge.b.motion] : forest.location(edge.b.vertex);
    excess += edge.is_near_border ? subdivision.trace(a, b, edge.pieces) : edge.factor * distance(a.at, b.at);
    excess -= edge.factor * (distance(edge.a.from, edge.b.from) + 4 * subdivision.tolerance());
  }
  if (!(excess <= 0)) return Outcome::stuck;
  for (std::size_t i = 0; i < motions.size(); ++i) forest.move(motions[i].vertex, locations[i]);
  for (const MovingEdge& edge : edges) {
    if (edge.pieces.empty() || (edge.pieces.size() == 1 && edge.pieces[0].factor == edge.factor)) continue;
    forest.part(edge.a.vertex, edge.b.vertex);
    forest.lay(edge.a.vertex, edge.b.vertex, edge.pieces);
    has_touched = true;
  }
  return has_touched ? Outcome::touched : Outcome::arrived;
}

}  // namespace wsmt::zones
