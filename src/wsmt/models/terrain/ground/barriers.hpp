// The barriers among zones, in the plane.
#pragma once

#include "wsmt/zones/layers/clipped_zones.hpp"
#include "wsmt/zones/subdivision/scaled_ground.hpp"

namespace wsmt::terrain {

class Barriers {
 public:
  /// Nothing outside the box is asked about. Throws `ZoneError`.
  Barriers(zones::ClippedZones clipped, std::span<const Point> terminals, const Box& box);

  [[nodiscard]] double tolerance() const { return ground_.tolerance(); }
  [[nodiscard]] std::vector<std::array<Point, 2>> borders() const;

  [[nodiscard]] bool contains(Point point) const;
  /// The feature that has the barrier round a point, or else the nearest; and whether that is all but an area.
  [[nodiscard]] std::pair<SourceLocation, bool> origin_round(Point point) const;
  /// A way that lies wholly within a barrier may pass, but no way that passes leads there.
  [[nodiscard]] bool blocks(Point from, Point to) const;

  [[nodiscard]] std::optional<Point> nearest_corner(Point point, double reach) const;
  /// For each border within reach of `near`, its nearest point to the target.
  [[nodiscard]] std::vector<Point> feet_of(Point target, Point near, double reach) const;

 private:
  [[nodiscard]] std::array<std::size_t, 2> tile_of(Point point) const;
  /// False if no border is in the box.
  [[nodiscard]] bool may_meet(const Box& box) const;

  zones::ClippedZones clipped_;
  zones::ScaledGround ground_;
  Box box_;
  std::size_t side_;
  double tiles_in_unit_;
  /// A summed-area table of the tiles that have a border.
  std::vector<Index> sums_;
};

}  // namespace wsmt::terrain
