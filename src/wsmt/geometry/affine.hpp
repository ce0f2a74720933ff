// Affine maps of the plane.
#pragma once

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Affine {
  /// The images of the origin, and of a step along each axis.
  Point origin{};
  Point along_x{1, 0};
  Point along_y{0, 1};

  [[nodiscard]] Point operator()(Point p) const { return origin + of_step(p); }
  [[nodiscard]] Point of_step(Point step) const { return step.x * along_x + step.y * along_y; }
  [[nodiscard]] double determinant() const { return cross(along_x, along_y); }
  /// The point that has this image.
  [[nodiscard]] Point inverse(Point image) const {
    return {cross(image - origin, along_y) / determinant(), cross(along_x, image - origin) / determinant()};
  }
  [[nodiscard]] double shortest_step() const { return std::min(norm(along_x), norm(along_y)); }
  [[nodiscard]] double longest_step() const { return std::max(norm(along_x), norm(along_y)); }
};

}  // namespace wsmt
