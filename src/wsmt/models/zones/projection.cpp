#include "wsmt/models/zones/projection.hpp"

#include "wsmt/geometry/touches.hpp"
#include "wsmt/models/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

constexpr double most_straying = 1e-4;
/// In metres of the plane: a quarter of the way round the Earth, a third, and nearly half.
constexpr double quarter_round = 1.3e7;
constexpr double third_round = 2.2e7;
constexpr double nearly_half_round = 1.5e8;
constexpr int most_halvings = 10;

Point within_half_a_turn(Point lonlat, double longitude) {
  return {lonlat.x - 360 * std::round((lonlat.x - longitude) / 360), lonlat.y};
}

/// A side of more than half a turn is meant the short way round, unless it is a whole turn. The ring starts near the
/// given longitude.
Ring unwrapped(const Ring& given, double longitude) {
  Ring ring{within_half_a_turn(given[0], longitude)};
  for (std::size_t i = 1; i < given.size(); ++i) {
    const double step = given[i].x - given[i - 1].x;
    ring.push_back(within_half_a_turn(given[i], ring.back().x + (std::abs(step) == 360 ? step : 0)));
  }
  return ring;
}

bool covers(const Zone& zone, Point lonlat) {
  return std::ranges::any_of(std::array{-360.0, 0.0, 360.0}, [&](double turn) {
    return outline_covers(zone, {lonlat.x + turn, lonlat.y});
  });
}

/// Adds the corners between two. They are the same in either direction, so that shared sides stay shared.
void add_between(Point from, Point to, const Stereographic& plane, double extent, int halvings, Ring& ring) {
  const Point middle = 0.5 * (from + to);
  const Point a = plane.forward(from);
  const Point b = plane.forward(to);
  const Point at = plane.forward(middle);
  if (halvings == 0 || !(std::abs(cross(a - at, b - at)) > most_straying * std::max(extent, norm(at)) * distance(a, b)))
    return;
  add_between(from, middle, plane, extent, halvings - 1, ring);
  ring.push_back(at);
  add_between(middle, to, plane, extent, halvings - 1, ring);
}

Ring projected(const Ring& lonlats, const Stereographic& plane, double extent) {
  Ring ring;
  for (std::size_t i = 0; i < lonlats.size(); ++i) {
    ring.push_back(plane.forward(lonlats[i]));
    const Point next = lonlats[(i + 1) % lonlats.size()];
    add_between(lonlats[i], next, plane, extent,
                std::abs(next.x - lonlats[i].x) > 180 && i + 1 == lonlats.size() ? 0 : most_halvings, ring);
  }
  return ring;
}

}  // namespace

std::vector<Ring*> rings_of(std::span<Zone> zones) {
  std::vector<Ring*> rings;
  for (Zone& zone : zones) {
    for (Ring& ring : zone.rings) rings.push_back(&ring);
  }
  return rings;
}

std::vector<Zone> projected(std::vector<Zone> lonlats, std::vector<Point> terminals, const Stereographic& plane) {
  Box box;
  for (Point& terminal : terminals) box.add(plane.forward(terminal = within_half_a_turn(terminal, plane.centre().x)));
  const double extent = box.extent();
  for (Zone& zone : lonlats) {
    for (Ring& ring : zone.rings) ring = unwrapped(ring, plane.centre().x);
  }
  mark_touches(rings_of(lonlats), terminals);
  const Point antipode{plane.centre().x + (plane.centre().x > 0 ? -180 : 180), -plane.centre().y};
  std::vector<Zone> zones;
  for (Index z = 0; z < lonlats.size(); ++z) {
    Zone& zone = lonlats[z];
    const auto is_beyond = [&](double radius) {
      return [&, radius](Point p) { return !(norm(plane.forward(p)) < radius); };
    };
    if (extent < quarter_round && std::ranges::all_of(zone.rings[0], is_beyond(third_round)) &&
        !covers(zone, plane.centre()))
      continue;
    if (covers(zone, antipode) || std::ranges::any_of(zone.rings[0], is_beyond(nearly_half_round)))
      throw ZoneError("it reaches the far side of the Earth from the terminals; clip it, as with ogr2ogr -clipsrc", z);
    for (Ring& ring : zone.rings) ring = projected(ring, plane, extent);
    zones.push_back(std::move(zone));
  }
  return zones;
}

}  // namespace wsmt::zones
