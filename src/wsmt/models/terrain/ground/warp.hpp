// A smooth map on a box, as a table that is quick to ask. PROJ takes a hundred times as long.
#pragma once

#include <functional>
#include <optional>

#include "wsmt/geometry/affine.hpp"

namespace wsmt::terrain {

class Warp {
 public:
  Warp() = default;
  explicit Warp(const Affine& map) : affine_(map) {}
  /// On the box from the origin to `size`. Nothing if the map has no value somewhere, or if no table is that near it.
  static std::optional<Warp> of(const std::function<Point(Point)>& exact, Point size, double tolerance);

  [[nodiscard, gnu::always_inline]] Point operator()(Point p) const {
    return nodes_.empty() ? affine_(p) : interpolated(p);
  }
  /// Not finite for the image of a point that is well outside the box.
  [[nodiscard]] Point inverse(Point image) const;

  /// The affine map that it is like in the middle of the box.
  [[nodiscard]] const Affine& affine() const { return affine_; }
  /// The length up to which the image of a segment is straight, within the tolerance.
  [[nodiscard]] double longest_straight() const { return longest_straight_; }

 private:
  void tabulate(const std::function<Point(Point)>& exact, int intervals);
  [[nodiscard]] Point place(double column, double row) const { return {column * spacing_.x, row * spacing_.y}; }
  [[nodiscard]] Point node(int column, int row) const {
    return nodes_[static_cast<std::size_t>(std::int64_t{row} * (intervals_ + 1) + column)];
  }
  [[nodiscard]] Point interpolated(Point p) const;
  [[nodiscard]] double greatest_second_derivative() const;

  Affine affine_;
  Point size_;
  Point spacing_;
  int intervals_ = 0;
  std::vector<Point> nodes_;
  double longest_straight_ = infinity;
};

}  // namespace wsmt::terrain
