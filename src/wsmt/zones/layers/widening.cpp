#include "wsmt/zones/layers/widening.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/geometry/geos.hpp"
#include "wsmt/geometry/line.hpp"
#include "wsmt/zones/zone_line.hpp"

namespace wsmt::zones {
namespace {

/// For a right angle at an end or a bend.
constexpr int chords_of_line_corner = 8;
/// One width serves a piece of a line over which the plane's scale varies by no more than this.
constexpr double most_variation_of_width = 1.0005;
/// In tolerances, on either side. A sharp bend leaves over a third of it.
constexpr double wall_thickness = 24;
/// In strays. Both the wall and a saved edge may be off their courses, and still must not cross.
constexpr double wall_cover = 3;

void shift(Polygons& polygons, Point way) {
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon) std::ranges::transform(ring, ring.begin(), [&](Point p) { return p + way; });
  }
}

}  // namespace

Polygons widened_line(const Polyline& line, double width, const Chart* chart) {
  if (chart == nullptr || !chart->projection) return geos::buffer_of_line(line, width / 2, chords_of_line_corner);
  const auto scale_at = [&](Point point) { return chart->projection->scale(point); };
  Polygons pieces;
  for (auto first = line.begin(); first + 1 < line.end();) {
    const double scale = scale_at(*first);
    const auto last = std::find_if(first + 1, line.end() - 1, [&](Point point) {
      return std::max(scale_at(point) / scale, scale / scale_at(point)) > most_variation_of_width;
    });
    std::ranges::move(
        geos::buffer_of_line({first, last + 1}, width * (scale + scale_at(*last)) / 4, chords_of_line_corner),
        std::back_inserter(pieces));
    first = last;
  }
  return pieces;
}

double Walls::nearness(const Chart* chart) { return chart != nullptr && chart->projection ? usual_nearness : 1e-12; }

Polygons Walls::polygons_of(const Polyline& wall, double tolerance, double stray) const {
  const double thickness = std::max(wall_thickness * tolerance, wall_cover * stray);
  // GEOS needs all the digits that there are, so it works near the origin.
  const Point origin = wall[0];
  Polyline line(wall.size());
  std::ranges::transform(wall, line.begin(), [&](Point p) { return p - origin; });
  std::vector<Index> on_it;
  std::vector<Index> near;
  for (std::size_t i = 1; i < wall.size(); ++i) {
    const Line side(wall[i - 1], wall[i]);
    index_.overlapping(padded(box_of(wall[i - 1], wall[i]), 2 * thickness), near);
    std::ranges::copy_if(near, std::back_inserter(on_it), [&](Index t) {
      return distance(terminals_[t], side.nearest(terminals_[t])) <= 1.5 * thickness;
    });
  }
  std::ranges::sort(on_it);
  Polygons gaps;
  for (const Index t : on_it)
    gaps.push_back(polygon_of_box(padded({terminals_[t] - origin, terminals_[t] - origin}, 4 * thickness)));
  Polygons polygons;
  for (const Polygon& whole : geos::buffer_of_line(line, thickness, 1))
    std::ranges::move(gaps.empty() ? Polygons{whole} : geos::difference(whole, gaps), std::back_inserter(polygons));
  shift(polygons, origin);
  return polygons;
}

}  // namespace wsmt::zones
