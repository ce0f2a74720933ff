// Symmetric matrices of three rows. Eigen has no such type, and its full ones take twice the time.
#pragma once

#include "wsmt/geometry/point3.hpp"

namespace wsmt {

struct Symmetric {
  double xx = 0;
  double xy = 0;
  double xz = 0;
  double yy = 0;
  double yz = 0;
  double zz = 0;

  /// Half of ab' + ba', plus a multiple of the identity.
  static Symmetric of(Point3 a, Point3 b, double diagonal = 0) {
    return {a.x * b.x + diagonal, (a.x * b.y + a.y * b.x) / 2, (a.x * b.z + a.z * b.x) / 2,
            a.y * b.y + diagonal, (a.y * b.z + a.z * b.y) / 2, a.z * b.z + diagonal};
  }

  [[nodiscard]] Point3 x() const { return {xx, xy, xz}; }
  [[nodiscard]] Point3 y() const { return {xy, yy, yz}; }
  [[nodiscard]] Point3 z() const { return {xz, yz, zz}; }

  friend Symmetric operator+(const Symmetric& a, const Symmetric& b) {
    return {a.xx + b.xx, a.xy + b.xy, a.xz + b.xz, a.yy + b.yy, a.yz + b.yz, a.zz + b.zz};
  }
  friend Symmetric operator*(double factor, const Symmetric& m) {
    return {factor * m.xx, factor * m.xy, factor * m.xz, factor * m.yy, factor * m.yz, factor * m.zz};
  }
  friend Point3 operator*(const Symmetric& m, Point3 v) { return {dot(m.x(), v), dot(m.y(), v), dot(m.z(), v)}; }
};

/// A positive definite matrix as L D L'.
class Factors {
 public:
  Factors() = default;
  explicit Factors(const Symmetric& m) {
    inverse_.x = 1 / m.xx;
    yx_ = m.xy * inverse_.x;
    zx_ = m.xz * inverse_.x;
    inverse_.y = 1 / (m.yy - yx_ * m.xy);
    const double rest = m.yz - zx_ * m.xy;
    zy_ = rest * inverse_.y;
    inverse_.z = 1 / (m.zz - zx_ * m.xz - zy_ * rest);
  }

  [[nodiscard]] Point3 solve(Point3 v) const {
    const Point3 u = scaled(forward(v));
    const double y = u.y - zy_ * u.z;
    return {u.x - yx_ * y - zx_ * u.z, y, u.z};
  }

  /// The stiffness of two springs in series, whose sum is this matrix. In this form nothing cancels.
  [[nodiscard]] Symmetric in_series(const Symmetric& a, const Symmetric& b) const {
    const Point3 ax = scaled(forward(a.x()));
    const Point3 ay = scaled(forward(a.y()));
    const Point3 az = scaled(forward(a.z()));
    const Point3 bx = forward(b.x());
    const Point3 by = forward(b.y());
    const Point3 bz = forward(b.z());
    return {dot(ax, bx), dot(ax, by), dot(ax, bz), dot(ay, by), dot(ay, bz), dot(az, bz)};
  }

 private:
  [[nodiscard]] Point3 forward(Point3 v) const {
    const double y = v.y - yx_ * v.x;
    return {v.x, y, v.z - zx_ * v.x - zy_ * y};
  }
  [[nodiscard]] Point3 scaled(Point3 v) const { return {v.x * inverse_.x, v.y * inverse_.y, v.z * inverse_.z}; }

  Point3 inverse_;
  double yx_ = 0;
  double zx_ = 0;
  double zy_ = 0;
};

}  // namespace wsmt
