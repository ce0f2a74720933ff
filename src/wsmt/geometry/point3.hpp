// Points of space, which double as vectors. Their functions are friends, so that those of the plane get no overloads.
#pragma once

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Point3 {
  double x = 0;
  double y = 0;
  double z = 0;

  [[nodiscard]] constexpr Point level() const { return {x, y}; }
  [[nodiscard]] constexpr double operator[](std::size_t axis) const { return axis == 0 ? x : (axis == 1 ? y : z); }

  friend bool operator==(Point3, Point3) = default;
  friend constexpr Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr Point3 operator*(double factor, Point3 a) { return {factor * a.x, factor * a.y, factor * a.z}; }
  friend constexpr double dot(Point3 a, Point3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend constexpr Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend double norm(Point3 a) { return std::sqrt(dot(a, a)); }
  friend double distance(Point3 a, Point3 b) { return norm(a - b); }
  friend Point3 unit(Point3 a) { return (1 / norm(a)) * a; }
  friend double cosine(Point3 a, Point3 b) { return dot(a, b) / (norm(a) * norm(b)); }

  /// As in the plane. It is a weighted mean of the corners, and no weight is positive at 120 degrees or more.
  friend Point3 fermat_point(Point3 a, Point3 b, Point3 c) {
    const Point3 ab = b - a;
    const Point3 ac = c - a;
    if (ab == Point3{}) return a;
    const double scale = 1 / (dot(ab, ab) + dot(ac, ac));  // so that no product overflows
    const double area = norm(cross(scale * ab, ac)) * std::numbers::inv_sqrt3;
    const double at_a = area + scale * dot(ab, ac);
    const double at_b = area + scale * dot(ab, b - c);
    const double at_c = area + scale * dot(ac, c - b);
    if (at_a <= 0) return a;
    if (at_b <= 0) return b;
    if (at_c <= 0) return c;
    return a + at_a / (at_b * at_c + at_a * (at_b + at_c)) * (at_c * ab + at_b * ac);
  }
};

template <class At>
inline constexpr bool is_in_plane = std::is_same_v<At, Point>;

/// A closed axis-parallel box; empty until a point is added.
struct Box3 {
  Point3 low{infinity, infinity, infinity};
  Point3 high{-infinity, -infinity, -infinity};

  void add(Point3 p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  /// The shortest way from a point into it.
  [[nodiscard]] Point3 gap_from(Point3 p) const {
    return Point3{std::min(std::max(p.x, low.x), high.x), std::min(std::max(p.y, low.y), high.y),
                  std::min(std::max(p.z, low.z), high.z)} -
           p;
  }
};

/// Length in space, where a way may have a greatest gradient. One that would be steeper winds, and so is longer.
class Metric {
 public:
  Metric() = default;
  /// A rise over a run.
  explicit Metric(double max_gradient) : stretch_(std::hypot(1, 1 / max_gradient)) {}

  [[nodiscard]] bool is_euclidean() const { return stretch_ == 1; }
  /// The least length for a rise of 1.
  [[nodiscard]] double stretch() const { return stretch_; }
  [[nodiscard]] double length(Point3 way) const { return std::max(norm(way), stretch_ * std::abs(way.z)); }
  [[nodiscard]] double operator()(Point3 a, Point3 b) const { return length(a - b); }

 private:
  double stretch_ = 1;
};

}  // namespace wsmt
