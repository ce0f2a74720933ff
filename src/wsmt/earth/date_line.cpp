#include "wsmt/earth/date_line.hpp"

#include "wsmt/geometry/geos.hpp"

namespace wsmt {
namespace {

double unwrap_ring(Ring& given, double turn) {
  Ring ring{given[0]};
  double shift = 0;
  double widest = 0;
  for (std::size_t i = 1; i <= given.size(); ++i) {
    const Point corner = given[i % given.size()];
    const double step = corner.x - given[i - 1].x;
    if (std::abs(step) > turn / 2 && std::abs(std::abs(step) - turn) > 1e-9 * turn) {
      shift -= turn * std::round(step / turn);
      widest = std::max(widest, std::abs(std::remainder(step, turn)));
    }
    ring.push_back(corner + Point{shift, 0});
  }
  if (widest == 0) return 0;
  if (std::abs(shift) > turn / 2) {
    // Either one long side is meant as it stands, or the ring goes round a pole.
    if (geos::is_valid({given})) return 0;
    const double pole = std::copysign(std::max(turn / 4, std::abs(ring[0].y)), middle_of(box_of_points(ring)).y);
    ring.insert(ring.end(), {{ring.back().x, pole}, {ring[0].x, pole}});
  }
  given = std::move(ring);
  return widest;
}

}  // namespace

double unwrap(Polygon& polygon, double turn) {
  double widest = 0;
  for (Ring& ring : polygon) {
    if (turn < infinity && !ring.empty()) widest = std::max(widest, unwrap_ring(ring, turn));
  }
  if (widest == 0) return 0;
  const double middle = middle_of(box_of_points(polygon[0])).x;
  for (Ring& hole : std::span(polygon).subspan(1)) {
    if (!hole.empty() && !polygon[0].empty()) shift_ring(hole, turn * std::round((middle - hole[0].x) / turn));
  }
  return widest;
}

}  // namespace wsmt
