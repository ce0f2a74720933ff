// Following the curve that a straight line becomes in other coordinates.
#pragma once

#include <functional>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Chord {
  Point start;
  Point end;
  /// The curve keeps within the triangles of these heights over the chord's middle.
  double left = 0;
  double right = 0;
};

struct CurveFollower {
  std::function<Point(Point)> map;
  /// Whether a chord may stand for a curve that strays so far from it.
  std::function<bool(const Chord&, double stray)> is_near_enough;

  /// Adds those of a segment whose first point maps to `start`, and returns what its second maps to. It has the same in
  /// either direction, so that shared sides stay shared. Where the map fails, their ends are not finite.
  Point add_chords(Point from, Point to, Point start, std::vector<Chord>& chords) const;
  /// Those of a line through the points.
  [[nodiscard]] std::vector<Chord> chords_of(const std::vector<Point>& line) const;
};

}  // namespace wsmt
