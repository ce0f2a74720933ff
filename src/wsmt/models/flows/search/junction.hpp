// The cheapest junction of three edges with unequal tensions: the weighted Fermat point, in closed form. The tensions
// form a triangle, and the edges meet at its exterior angles. With A an angle of the corners' triangle and a its like
// in that of the tensions, the barycentric coordinates are 1 / (cot A + cot a).
#pragma once

#include "wsmt/geometry/point3.hpp"

namespace wsmt::flows {

/// The far end of an edge.
struct Pull {
  Point3 to;
  double tension = 0;
};

/// Coordinates and tensions must be of moderate size, since it takes their fourth powers.
class Junction {
 public:
  Junction(const Pull& a, const Pull& b, const Pull& c) : a_(a), b_(b), c_(c) {
    const double x = a.tension;
    const double y = b.tension;
    const double z = c.tension;
    const double heron = (x + y + z) * (y + z - x) * (x + z - y) * (x + y - z);
    if (heron <= 0) {  // the greatest tension outpulls the others
      at_ = {-x, -y, -z};
      return;
    }
    const Point3 ab = b.to - a.to;
    const Point3 ac = c.to - a.to;
    const Point3 bc = c.to - b.to;
    const Point3 cosines{dot(ab, ac), -dot(ab, bc), dot(ac, bc)};
    const double of_tensions = std::sqrt(heron);
    const double of_corners = norm(cross(ab, ac));
    at_ = of_tensions * cosines +
          of_corners * Point3{y * y + z * z - x * x, x * x + z * z - y * y, x * x + y * y - z * z};
    squared_cost_ = dot(cosines, {x * x, y * y, z * z}) + of_tensions * of_corners;
  }

  [[nodiscard]] Point3 place() const {
    if (is_on_corner()) return is_on_a() ? a_.to : (at_.y <= at_.z ? b_.to : c_.to);
    const double b = at_.x / at_.y;
    const double c = at_.x / at_.z;
    return a_.to + 1 / (1 + b + c) * (b * (b_.to - a_.to) + c * (c_.to - a_.to));
  }

  [[nodiscard]] double cost() const {
    if (!is_on_corner()) return std::sqrt(std::max(0.0, squared_cost_));
    if (is_on_a()) return cost_on(a_, b_, c_);
    return at_.y <= at_.z ? cost_on(b_, a_, c_) : cost_on(c_, a_, b_);
  }

 private:
  static double cost_on(const Pull& corner, const Pull& one, const Pull& other) {
    return one.tension * distance(one.to, corner.to) + other.tension * distance(other.to, corner.to);
  }
  [[nodiscard]] bool is_on_corner() const { return std::min({at_.x, at_.y, at_.z}) <= 0; }
  [[nodiscard]] bool is_on_a() const { return at_.x <= std::min(at_.y, at_.z); }

  Pull a_;
  Pull b_;
  Pull c_;
  /// The reciprocals of the barycentric coordinates. If one is not positive, the junction is on the corner of the
  /// least.
  Point3 at_;
  double squared_cost_ = 0;
};

}  // namespace wsmt::flows
