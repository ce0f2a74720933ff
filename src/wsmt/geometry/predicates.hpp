// Exact orientation and the incidence tests built on it. The filter and the expansion arithmetic follow
// J. R. Shewchuk, "Adaptive precision floating-point arithmetic and fast robust geometric predicates" (1997).
#pragma once

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// Bounds the rounding in a difference of two products of differences, relative to their sizes.
inline constexpr double orientation_error = 4e-16;

/// `orientation` without its floating-point shortcut.
int exact_orientation(Point a, Point b, Point c);

/// 1 if a, b, c turn left, -1 if they turn right, 0 if they are collinear.
inline int orientation(Point a, Point b, Point c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  const double error = orientation_error * (std::abs(left) + std::abs(right));
  if (std::abs(left - right) > error) return left > right ? 1 : -1;
  return error == 0 ? 0 : exact_orientation(a, b, c);
}

/// Whether p lies on the closed segment ab.
inline bool on_segment(Point p, Point a, Point b) { return box_of(a, b).overlaps({p, p}) && orientation(a, b, p) == 0; }

/// Whether ab and cd cross at a point inside both.
inline bool segments_cross(Point a, Point b, Point c, Point d) {
  return orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
}

/// Quick filters for tight loops, with one well-predicted branch in place of many. They never wrongly say no.
inline bool may_be_on_line(Point a, Point b, Point p) {
  const double left = (b.x - a.x) * (p.y - a.y);
  const double right = (b.y - a.y) * (p.x - a.x);
  return std::abs(left - right) <= orientation_error * (std::abs(left) + std::abs(right));
}

inline bool may_cross(Point a, Point b, Point c, Point d) {
  const auto one_side = [](Point p, Point q, Point r,
                           Point s) {  // 0 or more if r and s are not on opposite sides of pq
    const Point along = q - p;
    const auto error = [&](Point t) {
      return orientation_error * (std::abs(along.x * (t.y - p.y)) + std::abs(along.y * (t.x - p.x)));
    };
    const double first = cross(along, r - p);
    const double second = cross(along, s - p);
    return std::max(std::min(first - error(r), second - error(s)), std::min(-first - error(r), -second - error(s)));
  };
  return std::max(one_side(a, b, c, d), one_side(c, d, a, b)) < 0;
}

/// An edge together with the positions of its ends.
struct Segment {
  Edge edge;
  Point a;
  Point b;
};

/// The lesser end of `other` that lies on `s` without being one of its ends, or `no_index`.
inline Index end_lying_on(const Segment& s, const Segment& other) {
  const auto lying = [&](Index v, Point p) {
    return v != s.edge.a && v != s.edge.b && on_segment(p, s.a, s.b) ? v : no_index;
  };
  return std::min(lying(other.edge.a, other.a), lying(other.edge.b, other.b));
}

/// Whether two edges share a point other than a common vertex.
inline bool edges_meet(const Segment& s, const Segment& t) {
  if (!box_of(s.a, s.b).overlaps(box_of(t.a, t.b))) return false;
  if (end_lying_on(s, t) != no_index || end_lying_on(t, s) != no_index) return true;
  const bool joined = s.edge.a == t.edge.a || s.edge.a == t.edge.b || s.edge.b == t.edge.a || s.edge.b == t.edge.b;
  return !joined && segments_cross(s.a, s.b, t.a, t.b);
}

}  // namespace wsmt
