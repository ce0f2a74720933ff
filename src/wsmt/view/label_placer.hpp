// Finding room for labels, so that they hide neither each other nor the drawing.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// Keeps a raster of the page that says how bad it is to write on each spot.
class LabelPlacer {
 public:
  static constexpr int taken = 100000;

  explicit LabelPlacer(Box page)
      : page_(page),
        columns_(cell(page.high.x - page.low.x) + 1),
        cells_(columns_ * (cell(page.high.y - page.low.y) + 1)) {}

  void mark(Box box, int penalty) {
    for_cells(box, [&](int& value) { value = std::max(value, penalty); });
  }

  void mark_line(Point a, Point b, int penalty) {
    const std::size_t steps = cell(distance(a, b)) + 1;
    for (std::size_t i = 0; i <= steps; ++i) {
      const Point p = a + (static_cast<double>(i) / static_cast<double>(steps)) * (b - a);
      mark({p, p}, penalty);
    }
  }

  /// The clearest free box of `size` that is `gap` away from `anchor`, which is then taken.
  std::optional<Box> place(Point anchor, Point size, double gap) {
    constexpr std::array<Point, 12> sides{{{1, -1},
                                           {-1, -1},
                                           {1, 1},
                                           {-1, 1},
                                           {1, 0},
                                           {0, -1},
                                           {-1, 0},
                                           {0, 1},
                                           {0.5, -1},
                                           {-0.5, -1},
                                           {0.5, 1},
                                           {-0.5, 1}}};
    std::optional<Box> best;
    std::int64_t least = taken;
    for (const Point side : sides) {
      const Point centre = anchor + gap * unit(side) + 0.5 * Point{side.x * size.x, side.y * size.y};
      const Box box{centre - 0.5 * size, centre + 0.5 * size};
      std::int64_t sum = page_.distance_to(box.low) + page_.distance_to(box.high) > 0 ? taken : 0;
      for_cells(box, [&](int value) { sum += value; });
      if (sum < least) best = box;
      least = std::min(least, sum);
    }
    if (best) mark(*best, taken);
    return best;
  }

 private:
  static std::size_t cell(double offset) { return static_cast<std::size_t>(std::max(0.0, offset)); }

  template <class Visit>
  void for_cells(Box box, Visit visit) {
    const Point low = box.low - page_.low;
    const Point high = Point{std::min(box.high.x, page_.high.x), std::min(box.high.y, page_.high.y)} - page_.low;
    for (std::size_t row = cell(low.y); row <= cell(high.y); ++row) {
      for (std::size_t column = cell(low.x); column <= cell(high.x); ++column) visit(cells_[row * columns_ + column]);
    }
  }

  Box page_;
  std::size_t columns_;
  std::vector<int> cells_;
};

}  // namespace wsmt
