#include "wsmt/zones/subdivision/polygons.hpp"

#include <fmt/format.h>

#include "wsmt/geometry/boost_geometry.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt::zones {
namespace {

namespace geometry = boost::geometry;
using Outline = geometry::model::ring<Point>;

Outline outline_of(const Ring& ring) {
  Outline outline(ring.begin(), ring.end());
  geometry::correct(outline);
  return outline;
}

void require_sound(const Zone& zone, Index number) {
  if (zone.cost != infinity && !is_cost_factor(zone.cost))
    throw ZoneError(fmt::format("its cost must be from 1e-9 to 1e9, and is {}", zone.cost), number);
  if (zone.rings.empty()) throw ZoneError("it has no outline", number);
  if (!has_usable_coordinates(zone.rings)) throw ZoneError("its coordinates must be at most 1e100 in size", number);
  if (!std::ranges::all_of(zone.rings, has_area))
    throw ZoneError("it has a ring without area; each needs three corners that are not in a line", number);
  const Outline outline = zone.rings.size() > 1 ? outline_of(zone.rings[0]) : Outline();
  for (const Ring& hole : std::span(zone.rings).subspan(1)) {
    if (std::ranges::none_of(hole, [&](Point p) { return geometry::covered_by(p, outline); }))
      throw ZoneError("its hole at {place} lies outside its outline; write separate parts as a MultiPolygon", number,
                      no_index, hole[0]);
  }
}

}  // namespace

void require_few_corners(std::span<const Zone> zones, std::span<const ZoneLine> lines) {
  std::size_t corners = 0;
  for (const Zone& zone : zones) corners += corners_of(zone.rings);
  for (const ZoneLine& line : lines) corners += line.points.size();
  if (corners > most_zone_corners) {
    throw ZoneError(
        fmt::format("the zones round the terminals have {} corners, and the limit is {}; simplify them, as "
                    "with ogr2ogr -simplify",
                    corners, most_zone_corners));
  }
}

void require_sound(std::span<const Zone> zones) {
  require_few_corners(zones);
  for (Index z = 0; z < zones.size(); ++z) require_sound(zones[z], z);
}

Index barrier_round(std::span<const Zone> zones, std::span<const Index> among, Point point) {
  std::tuple<double, double, Index> best{infinity, infinity, no_index};
  for (const Index z : among) {
    if (zones[z].cost != infinity) continue;
    const Outline outline = outline_of(zones[z].rings[0]);
    best = std::min(best, {geometry::distance(point, outline), static_cast<double>(geometry::area(outline)), z});
  }
  return std::get<Index>(best);
}

Box box_round(std::span<const Zone> zones) {
  Box box;
  for (const Zone& zone : zones) box = joint_box(box, box_of_rings(zone.rings));
  return box;
}

BoxIndex index_of_zones(std::span<const Zone> zones) {
  std::vector<Box> boxes(zones.size());
  std::ranges::transform(zones, boxes.begin(), [](const Zone& zone) { return box_of_rings(zone.rings); });
  return BoxIndex(boxes);
}

}  // namespace wsmt::zones
