#include "wsmt/zones/layers/clearance.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/geometry/geos.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

/// For a right angle. With the longest chords outside the true circle, no way round is 0.05 % too long.
constexpr int chords_of_corner = 40;
/// One radius serves a piece of a barrier over which the plane's scale varies by no more than this.
constexpr double most_variation = 1.002;

/// The barriers that no later layer overrides.
Polygons standing_part(std::span<const Zone> zones, Index barrier, const BoxIndex& index) {
  std::vector<Index> near;
  index.overlapping(box_of_rings(zones[barrier].rings), near);
  std::ranges::sort(near);
  Polygons later;
  for (const Index z : near) {
    if (zones[z].layer > zones[barrier].layer && zones[z].cost < infinity) later.push_back(zones[z].rings);
  }
  return geos::difference(zones[barrier].rings, later);
}

}  // namespace

Clearance::Clearance(double distance, const Chart* chart, double extent)
    : distance_(distance / std::cos(0.75 * std::numbers::pi / 2 / chords_of_corner)),
      chart_(chart != nullptr ? *chart : Chart{}) {
  constexpr double least_radius_of_sides = 6e6 / 8;  // metres: that of a parallel near a pole
  if (!chart_.projection) chart_.crs = examined(chart_.crs);
  // Both a converted side and a saved edge may be off their courses.
  const double metres = extent * (chart_.projection ? 1 : chart_.crs.unit);
  if (chart_.crs.has_lonlats())
    distance_ += std::min(2 * course_tolerance(metres), metres * metres / (8 * least_radius_of_sides));
}

// A projected system also keeps the distance in its own metres, where those are longer.
double Clearance::scale_at(Point point) const {
  if (chart_.projection) return chart_.projection->scale(point);
  return (chart_.crs.has_lonlats() ? std::max(1.0, scales_at(chart_.crs, point).greatest) : 1) / chart_.crs.unit;
}

std::pair<double, double> Clearance::radii_in(const Box& box) const {
  const Box round = padded(box, distance_ * scale_at(middle_of(box)));
  std::pair<double, double> radii{infinity, 0};
  for (const double x : {round.low.x, middle_of(round).x, round.high.x}) {
    for (const double y : {round.low.y, middle_of(round).y, round.high.y}) {
      const double radius = distance_ * scale_at({x, y});
      radii = {std::min(radii.first, radius), std::max(radii.second, radius)};
    }
  }
  return radii;
}

void Clearance::add_buffers(const std::vector<Point>& line, Polygons& buffers) const {
  const Box box = box_of_points(line);
  if (const auto [least, greatest] = radii_in(box); greatest <= most_variation * least || box.extent() < least) {
    std::ranges::move(geos::buffer_of_line(line, greatest, chords_of_corner), std::back_inserter(buffers));
    return;
  }
  const std::vector<Point> points = line.size() > 2 ? line : std::vector{line[0], 0.5 * (line[0] + line[1]), line[1]};
  const auto middle = points.begin() + std::ssize(points) / 2;
  add_buffers({points.begin(), middle + 1}, buffers);
  add_buffers({middle, points.end()}, buffers);
}

Polygons Clearance::widened(const Polygon& barrier) const {
  if (const auto [least, greatest] = radii_in(box_of_rings(barrier)); greatest <= most_variation * least)
    return geos::buffer(barrier, greatest, chords_of_corner);
  Polygons buffers{barrier};
  for (Ring ring : barrier) {
    ring.push_back(ring[0]);
    add_buffers(ring, buffers);
  }
  return geos::merged(buffers);
}

std::vector<Patch> Clearance::round(std::span<const Zone> zones) const {
  const BoxIndex index = index_of_zones(zones);
  std::vector<Patch> pieces;
  for (Index z = 0; z < zones.size(); ++z) {
    if (zones[z].cost < infinity) continue;
    for (const Polygon& barrier : standing_part(zones, z, index)) {
      for (Polygon& polygon : widened(barrier)) pieces.push_back({std::move(polygon), z});
    }
  }
  return pieces;
}

}  // namespace wsmt::zones
