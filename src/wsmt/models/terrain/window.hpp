// Choosing the window of a raster that is read.
#pragma once

#include "wsmt/models/terrain/reach.hpp"

namespace wsmt::terrain {

/// The cells round some points, with a margin on each side.
class GrowingWindow {
 public:
  /// The points and the margin are in the plane. Throws `InputError` if the points alone span too many cells.
  GrowingWindow(const Source& source, std::span<const Point> points, double margin);

  [[nodiscard]] CellWindow window() const { return with_margins(margins_); }
  /// Those on which the raster goes on.
  [[nodiscard]] Sides open_sides() const;
  /// Returns false, and stays as it is, at the limit on cells.
  bool grow(const Sides& sides);
  [[nodiscard]] std::size_t most() const;

 private:
  [[nodiscard]] CellWindow with_margins(const std::array<double, 4>& margins) const;

  const Source& source_;
  Box core_;
  std::array<double, 4> margins_{};
};

}  // namespace wsmt::terrain
