// The equilateral point of two points and the Fermat point of three.
#pragma once

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// The point that stands in for two branches of a Steiner point: a path heading for it forks into a right branch
/// heading for `right` and a left one heading for `left`, and is as long as the fork.
constexpr Point equilateral_point(Point right, Point left) { return left60(right) + right60(left); }

/// How far a path from `from` along the unit vector `heading` runs until its right branch heads for `right`.
constexpr double distance_to_fork(Point from, Point heading, Point right) {
  return cross(right60(heading), right - from) / sin60;
}

/// The point whose distances to a, b and c have the least sum: a corner if its angle is 120 degrees or more.
inline Point fermat_point(Point a, Point b, Point c) {
  const auto wide = [](Point u, Point v) { return dot(u, v) <= -norm(u) * norm(v) / 2; };
  if (wide(b - a, c - a)) return a;
  if (wide(a - b, c - b)) return b;
  if (wide(a - c, b - c)) return c;
  if (cross(b - a, c - a) < 0) std::swap(b, c);
  const Point heading = unit(equilateral_point(b - a, c - a));
  return a + distance_to_fork({}, heading, b - a) * heading;
}

}  // namespace wsmt
