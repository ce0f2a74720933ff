// Points of the plane, which double as vectors and as complex numbers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#include "wsmt/support/index.hpp"

namespace wsmt {

struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point, Point) = default;
};

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
constexpr Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
constexpr double coordinate(Point a, int axis) { return axis == 0 ? a.x : a.y; }
/// Orders points by x, and then by y. It is part of the released interface; the library itself has no use for it.
constexpr bool left_to_right(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline double distance(Point a, Point b) { return norm(a - b); }
inline Point unit(Point a) { return (1 / norm(a)) * a; }

/// The cosine of the angle between two vectors; NaN if either is zero.
inline double cosine(Point a, Point b) { return dot(a, b) / (norm(a) * norm(b)); }

/// Turned left.
constexpr Point perpendicular(Point a) { return {-a.y, a.x}; }

inline constexpr double sin60 = std::numbers::sqrt3 / 2;
constexpr Point left60(Point a) { return {a.x / 2 - sin60 * a.y, sin60 * a.x + a.y / 2}; }
constexpr Point right60(Point a) { return {a.x / 2 + sin60 * a.y, a.y / 2 - sin60 * a.x}; }

/// A closed axis-parallel box; empty until a point is added.
struct Box {
  Point low{infinity, infinity};
  Point high{-infinity, -infinity};

  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  [[nodiscard]] bool overlaps(const Box& other) const {
    return std::max(std::max(low.x - other.high.x, other.low.x - high.x),
                    std::max(low.y - other.high.y, other.low.y - high.y)) <= 0;
  }
  [[nodiscard]] double distance_to(Point p) const {
    return distance(p, {std::min(std::max(p.x, low.x), high.x), std::min(std::max(p.y, low.y), high.y)});
  }
  [[nodiscard]] double extent() const { return std::max(high.x - low.x, high.y - low.y); }
  [[nodiscard]] int longer_axis() const { return high.y - low.y > high.x - low.x ? 1 : 0; }
};

inline Box box_of(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

/// A straight edge, given by the indexes of its ends.
struct Edge {
  Index a = 0;
  Index b = 0;

  friend auto operator<=>(Edge, Edge) = default;  // NOLINT(modernize-use-nullptr): a false alarm of clang-tidy 14
};

constexpr Edge ordered(Edge e) { return e.a < e.b ? e : Edge{e.b, e.a}; }

}  // namespace wsmt
