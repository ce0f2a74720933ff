// The headings at which a Steiner point may still lie in a shortest tree.
#pragma once

#include <array>

#include "wsmt/geometry/point.hpp"

namespace wsmt::equal_exact {

/// Headings are u = (m + t p) / sqrt(1 + t^2), where p is the unit vector m turned left. Every length in a branch is
/// linear in u, and every squared distance from one of its Steiner points is quadratic; so the sign of each test is
/// that of a polynomial in t. A test only ever moves the ends of the range inwards.
class SteinerArc {
 public:
  /// a + b t
  struct Linear {
    double a;
    double b;
  };
  /// a + b t + c t^2
  struct Quadratic {
    double a;
    double b;
    double c;

    friend Quadratic operator+(Quadratic p, Quadratic q) { return {p.a + q.a, p.b + q.b, p.c + q.c}; }
    friend Quadratic operator-(Quadratic p, Quadratic q) { return {p.a - q.a, p.b - q.b, p.c - q.c}; }
  };

  /// The 60 degrees round a unit vector.
  explicit SteinerArc(Point middle) : middle_(middle) {}

  /// The dot product of a vector with the heading.
  [[nodiscard]] Linear along(Point vector) const { return {dot(vector, middle_), cross(middle_, vector)}; }
  static Quadratic product(Linear p, Linear q) { return {p.a * q.a, p.a * q.b + p.b * q.a, p.b * q.b}; }
  static Quadratic constant(double value) { return {value, 0, value}; }

  [[nodiscard]] bool is_empty() const { return !(ends[0] <= ends[1]); }
  [[nodiscard]] Point heading(double t) const {
    return 1 / std::sqrt(1 + t * t) * (middle_ + t * perpendicular(middle_));
  }

  /// Keeps the headings at which the form is at least `margin`, roughly. Returns whether any are left.
  bool keep_positive(Linear form, double margin = 0) {
    form.a -= margin;
    const bool low_fails = form.a + form.b * ends[0] < 0;
    const bool high_fails = form.a + form.b * ends[1] < 0;
    if (low_fails && high_fails) return false;
    if (low_fails || high_fails) ends[low_fails ? 0 : 1] = -form.a / form.b;
    return !is_empty();
  }

  /// How far an end can move inwards while the form stays negative. It is 0 if the form is not negative there.
  [[nodiscard]] double negative_stretch(Quadratic form, std::size_t end) const {
    const double t = ends[end];
    const double value = form.a + t * (form.b + t * form.c);
    if (value >= 0) return 0;
    const double slope = (end == 0 ? 1 : -1) * (form.b + 2 * t * form.c);
    const double discriminant = slope * slope - 4 * value * form.c;
    const double denominator = discriminant < 0 ? 0 : slope + std::sqrt(discriminant);
    return denominator > 0 ? -2 * value / denominator : infinity;
  }

  /// Returns whether any headings are left.
  bool move_in(std::size_t end, double stretch) {
    ends[end] += end == 0 ? stretch : -stretch;
    return !is_empty();
  }

  std::array<double, 2> ends{-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3};

 private:
  Point middle_;
};

}  // namespace wsmt::equal_exact
