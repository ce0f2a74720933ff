#include "wsmt/zones/subdivision/scaled_ground.hpp"

#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

/// The tolerance may grow to this share of the terminals' extent, for coordinates that leave too few digits.
constexpr double coarsest_nearness = 1e-5;

std::vector<Zone> scaled(std::span<const Zone> given, double scale) {
  std::vector<Zone> zones(given.begin(), given.end());
  for (Zone& zone : zones) {
    for (Ring& ring : zone.rings) std::ranges::transform(ring, ring.begin(), [&](Point p) { return scale * p; });
  }
  return zones;
}

std::vector<ZoneLine> scaled(std::span<const ZoneLine> given, double scale) {
  std::vector<ZoneLine> lines(given.begin(), given.end());
  for (ZoneLine& line : lines)
    std::ranges::transform(line.points, line.points.begin(), [&](Point p) { return scale * p; });
  return lines;
}

Box box_round_ground(std::span<const Zone> zones, std::span<const ZoneLine> lines) {
  Box box = box_round(zones);
  for (const ZoneLine& line : lines) box = joint_box(box, box_of_points(line.points));
  return box;
}

}  // namespace

ScaledGround::Units::Units(std::span<const Point> terminals, const Box& ground, double nearness) {
  const Box own = box_of_points(terminals);
  const Box all = joint_box(ground, own);
  const double largest = std::max({-all.low.x, -all.low.y, all.high.x, all.high.y});
  const double extent = own.extent() > 0 ? own.extent() : (largest > 0 ? all.extent() + largest / 1024 : 1);
  scale = std::ldexp(1, -std::ilogb(extent));
  tolerance = scale * tolerance_of(nearness, extent, all);
  if (tolerance > coarsest_nearness)
    throw ZoneError(
        "the coordinates are over a billion times the extent of the terminals; shift everything towards the origin");
}

ScaledGround::ScaledGround(std::span<const Point> terminals, std::span<const Zone> zones,
                           std::span<const ZoneLine> lines, double nearness)
    : units_(terminals, box_round_ground(zones, lines), nearness), subdivision_(unscaling_errors(scale(), [&] {
        return Subdivision(scaled(zones, scale()), units_.tolerance, scaled(lines, scale()));
      })) {}

std::vector<CutOff> ScaledGround::cut_off(std::span<const Point> terminals, bool joins_all) const {
  std::vector<Point> points(terminals.size());
  std::ranges::transform(terminals, points.begin(), [&](Point p) { return scale() * p; });
  std::vector<CutOff> all = cut_off_terminals(subdivision_, points, joins_all);
  for (CutOff& one : all) one.exit = 1 / scale() * one.exit;
  return all;
}

}  // namespace wsmt::zones
