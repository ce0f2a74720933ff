// The polygons that stand for lines: walls, and lines that have a width.
#pragma once

#include "wsmt/core/labels.hpp"
#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt::zones {

/// Under a projection, the width is that on the ground.
Polygons widened_line(const Polyline& line, double width, const Chart* chart);

/// A wall is a barrier just thick enough for the solver to tell its sides apart.
class Walls {
 public:
  explicit Walls(std::vector<Point> terminals)
      : terminals_(std::move(terminals)), index_(BoxIndex::of_points(terminals_)) {}

  /// The solver's nearness among walls. A way round the end of one is longer than need be by some tens of these. On the
  /// Earth, finer would not outlast saving a tree in degrees.
  static double nearness(const Chart* chart);

  /// It has a gap at each terminal that is on it. The tolerance is the solver's, or more; `stray` is the line's own.
  [[nodiscard]] Polygons polygons_of(const Polyline& wall, double tolerance, double stray) const;

 private:
  std::vector<Point> terminals_;
  BoxIndex index_;
};

}  // namespace wsmt::zones
