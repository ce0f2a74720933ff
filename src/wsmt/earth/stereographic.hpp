// A conformal plane for any part of the Earth: the WGS 84 ellipsoid is mapped to its conformal sphere, and that
// stereographically (Snyder, Map Projections: A Working Manual, 1987, chapter 21). Angles of 120 degrees survive it.
#pragma once

#include <span>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// Places are degrees of longitude (x) and latitude (y). The plane is in metres east and north of the centre.
class Stereographic {
 public:
  explicit Stereographic(Point centre);

  [[nodiscard]] Point centre() const { return centre_; }
  /// Not finite at the centre's antipode.
  [[nodiscard]] Point forward(Point lonlat) const;
  [[nodiscard]] Point reverse(Point plane) const;
  /// Metres of the plane for one on the ground. It is 1 at the centre.
  [[nodiscard]] double scale(Point plane) const;

 private:
  Point centre_;
  Point conformal_;  // the cosine and sine of the centre's conformal latitude
  double diameter_;
};

/// The middle of some places. If no hemisphere holds them, a place whose antipode is far from them all.
Point centre_of(std::span<const Point> lonlats);

}  // namespace wsmt
