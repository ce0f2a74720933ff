// The values of a window, with a rim of one cell all round.
#pragma once

#include "wsmt/core/raster.hpp"

namespace wsmt::terrain {

template <class Value>
class Cells {
 public:
  Cells() = default;
  Cells(const CellWindow& window, Value everywhere)
      : stride_(window.columns + 2), values_(static_cast<std::size_t>(stride_ * (window.rows + 2)), everywhere) {}

  [[nodiscard]] bool empty() const { return values_.empty(); }
  /// The rim has the column and the row -1.
  Value& operator()(std::int64_t column, std::int64_t row) { return values_[number(column, row)]; }
  Value operator()(std::int64_t column, std::int64_t row) const { return values_[number(column, row)]; }
  /// The point must be in the window or its rim.
  [[nodiscard]] Value at(Point p) const { return (*this)(floor_of(p.x), floor_of(p.y)); }

  /// From -1 on. `std::floor` is a call on the oldest processors.
  static std::int64_t floor_of(double value) { return static_cast<std::int64_t>(value + 1) - 1; }

 private:
  [[nodiscard]] std::size_t number(std::int64_t column, std::int64_t row) const {
    return static_cast<std::size_t>((row + 1) * stride_ + column + 1);
  }

  std::int64_t stride_ = 0;
  std::vector<Value> values_;
};

/// The heights between the centres of the four cells round a place.
struct Patch {
  [[gnu::always_inline]] Patch(const Cells<double>& heights, Point at) {
    const std::int64_t column = Cells<double>::floor_of(at.x - 0.5);
    const std::int64_t row = Cells<double>::floor_of(at.y - 0.5);
    within = at - Point{static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5};
    base = heights(column, row);
    rise = {heights(column + 1, row) - base, heights(column, row + 1) - base};
    twist = heights(column + 1, row + 1) - base - rise.x - rise.y;
  }

  [[nodiscard]] double height() const { return base + dot(rise, within) + twist * within.x * within.y; }
  [[nodiscard]] Point slope() const { return rise + twist * Point{within.y, within.x}; }

  Point within;
  double base;
  Point rise;
  double twist;
};

}  // namespace wsmt::terrain
