// Widening barriers, so that the tree keeps its distance.
#pragma once

#include <span>

#include "wsmt/core/placement.hpp"
#include "wsmt/zones/zone.hpp"

namespace wsmt::zones {

class Clearance {
 public:
  /// The distance is in metres if the chart is on the Earth. `extent` is that of the terminals.
  Clearance(double distance, const Chart* chart, double extent);

  /// The most that it comes to in the plane, in and round a box.
  [[nodiscard]] double widest_in(const Box& box) const { return radii_in(box).second; }

  /// What is too near to the barriers among valid zones, as far as no later layer overrides them. The origin of each
  /// piece is its zone.
  [[nodiscard]] std::vector<Patch> round(std::span<const Zone> zones) const;

 private:
  [[nodiscard]] double scale_at(Point point) const;
  /// The least and the greatest.
  [[nodiscard]] std::pair<double, double> radii_in(const Box& box) const;
  void add_buffers(const std::vector<Point>& line, Polygons& buffers) const;
  [[nodiscard]] Polygons widened(const Polygon& barrier) const;

  double distance_;
  Chart chart_;
};

}  // namespace wsmt::zones
