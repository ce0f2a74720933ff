#include "wsmt/models/zones/subdivision/polygons.hpp"

#include <fmt/format.h>

#include "wsmt/geometry/boost_geometry.hpp"
#include "wsmt/geometry/predicates.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt::zones {
namespace {

namespace geometry = boost::geometry;
using Outline = geometry::model::ring<Point>;

Outline outline_of(const Ring& ring) {
  Outline outline(ring.begin(), ring.end());
  geometry::correct(outline);
  return outline;
}

bool has_area(const Ring& ring) {
  const auto second = std::ranges::find_if(ring, [&](Point p) { return p != ring[0]; });
  return second != ring.end() &&
         std::ranges::any_of(ring, [&](Point p) { return orientation(ring[0], *second, p) != 0; });
}

void require_sound(const Zone& zone, Index number) {
  if (zone.cost != infinity && !is_cost_factor(zone.cost))
    throw ZoneError(fmt::format("its cost must be from 1e-9 to 1e9, and is {}", zone.cost), number);
  if (zone.rings.empty()) throw ZoneError("it has no outline", number);
  for (const Ring& ring : zone.rings) {
    const auto is_usable = [](Point p) { return std::abs(p.x) + std::abs(p.y) <= tolerance::largest_magnitude; };
    if (!std::ranges::all_of(ring, is_usable)) throw ZoneError("its coordinates must be at most 1e100 in size", number);
    if (!has_area(ring))
      throw ZoneError("it has a ring without area; each needs three corners that are not in a line", number);
  }
  const Outline outline = zone.rings.size() > 1 ? outline_of(zone.rings[0]) : Outline();
  for (const Ring& hole : std::span(zone.rings).subspan(1)) {
    if (std::ranges::none_of(hole, [&](Point p) { return geometry::covered_by(p, outline); }))
      throw ZoneError("its hole at {place} lies outside its outline; write separate parts as a MultiPolygon", number,
                      no_index, hole[0]);
  }
}

}  // namespace

void require_sound(std::span<const Zone> zones) {
  std::size_t corners = 0;
  for (const Zone& zone : zones) {
    for (const Ring& ring : zone.rings) corners += corners_of(ring);
  }
  if (corners > most_zone_corners)
    throw ZoneError(fmt::format("the zones have {} corners, and the limit is {}; simplify or clip them", corners,
                                most_zone_corners));
  for (Index z = 0; z < zones.size(); ++z) require_sound(zones[z], z);
}

Index barrier_round(std::span<const Zone> zones, Point point) {
  std::tuple<double, double, Index> best{infinity, infinity, no_index};
  for (Index z = 0; z < zones.size(); ++z) {
    if (zones[z].cost != infinity) continue;
    const Outline outline = outline_of(zones[z].rings[0]);
    best = std::min(best, {geometry::distance(point, outline), static_cast<double>(geometry::area(outline)), z});
  }
  return std::get<Index>(best);
}

bool outline_covers(const Zone& zone, Point point) { return geometry::covered_by(point, outline_of(zone.rings[0])); }

Box box_round(std::span<const Zone> zones) {
  Box box;
  for (const Zone& zone : zones) {
    for (const Ring& ring : zone.rings) std::ranges::for_each(ring, [&](Point p) { box.add(p); });
  }
  return box;
}

}  // namespace wsmt::zones
