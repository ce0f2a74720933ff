// Boxes in Boost.Geometry's R-tree, whose headers are slow to compile and so stay behind this one.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

inline Box padded(Box box, double margin) {
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

class BoxIndex {
 public:
  explicit BoxIndex(std::span<const Box> boxes = {});
  static BoxIndex of_points(std::span<const Point> points);

  /// Both replace the contents of `found`, in no particular order.
  void overlapping(const Box& box, std::vector<Index>& found) const;
  void nearest(Point point, Index count, std::vector<Index>& found) const;

 private:
  struct Rtree;
  std::shared_ptr<const Rtree> rtree_;
};

}  // namespace wsmt
