// Polygons, and what is quickly told of them.
#pragma once

#include <span>

#include "wsmt/geometry/predicates.hpp"
#include "wsmt/geometry/ring.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {

/// The outline, and then the holes.
using Polygon = std::vector<Ring>;
using Polygons = std::vector<Polygon>;
/// The points of a line, which need not close.
using Polyline = std::vector<Point>;

inline constexpr Box whole_plane{{-infinity, -infinity}, {infinity, infinity}};

inline Box box_of_points(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

inline Box joint_box(Box a, const Box& b) {
  if (b.low.x > b.high.x) return a;
  a.add(b.low);
  a.add(b.high);
  return a;
}

inline Box box_of_rings(const Polygon& polygon) {
  Box box;
  for (const Ring& ring : polygon) box = joint_box(box, box_of_points(ring));
  return box;
}

inline Point middle_of(const Box& box) { return 0.5 * (box.low + box.high); }

inline bool encloses(const Box& outer, const Box& inner) {
  return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y && outer.high.x >= inner.high.x &&
         outer.high.y >= inner.high.y;
}

inline Polygon polygon_of_box(const Box& box) {
  return {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
}

inline bool has_usable_coordinates(const Polygon& polygon) {
  const auto is_usable = [](Point p) { return std::abs(p.x) + std::abs(p.y) <= tolerance::largest_magnitude; };
  return std::ranges::all_of(polygon, [&](const Ring& ring) { return std::ranges::all_of(ring, is_usable); });
}

/// Whether it has three corners that are not in a line.
inline bool has_area(const Ring& ring) {
  const auto second = std::ranges::find_if(ring, [&](Point p) { return p != ring[0]; });
  return second != ring.end() &&
         std::ranges::any_of(ring, [&](Point p) { return orientation(ring[0], *second, p) != 0; });
}

/// It is positive if the ring runs counterclockwise.
inline double signed_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

/// The corner that closes a ring is not counted again.
inline std::size_t corners_of(const Polygon& polygon) {
  std::size_t corners = 0;
  for (const Ring& ring : polygon) corners += ring.size() - (ring.size() > 1 && ring[0] == ring.back() ? 1 : 0);
  return corners;
}

}  // namespace wsmt
