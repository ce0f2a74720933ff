// A segment, with measures along it and across it.
#pragma once

#include <optional>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Line {
  Line(Point its_start, Point end)
      : start(its_start),
        length(distance(its_start, end)),
        direction(length > 0 ? 1 / length * (end - start) : Point{1, 0}) {}

  /// How far a point is to the left of it.
  [[nodiscard]] double offset(Point p) const { return cross(direction, p - start); }
  [[nodiscard]] double along(Point p) const { return dot(direction, p - start); }
  [[nodiscard]] Point at(double way) const { return start + way * direction; }
  [[nodiscard]] Point nearest(Point p) const { return at(std::clamp(along(p), 0.0, length)); }

  /// Whether a point is on it, and not at one of its ends.
  [[nodiscard]] bool passes(Point p, double tolerance) const {
    return std::abs(offset(p)) <= tolerance && along(p) > tolerance && along(p) < length - tolerance;
  }
  /// Whether two points are clearly on different sides.
  [[nodiscard]] bool separates(Point p, Point q, double tolerance) const {
    return std::min(offset(p), offset(q)) < -tolerance && std::max(offset(p), offset(q)) > tolerance;
  }
  /// Where the segment between two such points meets it.
  [[nodiscard]] Point crossing(Point p, Point q) const { return p + offset(p) / (offset(p) - offset(q)) * (q - p); }

  Point start;
  double length;
  Point direction;
};

/// The part of a segment in a box, by the method of Liang and Barsky. An end within stays as it is.
inline std::optional<std::pair<Point, Point>> part_in(const Box& box, Point a, Point b) {
  if (!box.overlaps(box_of(a, b))) return std::nullopt;
  double from = 0;
  double to = 1;
  for (const int axis : {0, 1}) {
    const double way = coordinate(b - a, axis);
    if (way == 0) continue;
    const auto [enters, leaves] =
        std::minmax({coordinate(box.low - a, axis) / way, coordinate(box.high - a, axis) / way});
    from = std::max(from, enters);
    to = std::min(to, leaves);
  }
  if (from >= to) return std::nullopt;
  return std::pair(a + from * (b - a), to == 1 ? b : a + to * (b - a));
}

}  // namespace wsmt
