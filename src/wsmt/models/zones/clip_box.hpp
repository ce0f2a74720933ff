// The box to which the layers are clipped. Beyond it all counts as open, which can only make a tree cheaper, unless
// there is cheap ground. So a tree that stays inside is as good as any on the whole layers.
#pragma once

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt::zones {

class ClipBox {
 public:
  explicit ClipBox(const std::vector<Point>& points)
      : core_(box_of_points(points)),
        margin_(core_.extent() > 0 ? core_.extent() / 8 : std::max(1.0, 1e-6 * norm(core_.low))),
        box_(padded(core_, margin_)) {}

  [[nodiscard]] const Box& box() const { return box_; }
  /// It and the surroundings of the points, where a fault of a layer is worth a word.
  [[nodiscard]] Box with_surroundings() const { return joint_box(box_, padded(core_, 2 * core_.extent())); }

  /// Grows round those of the points that are on its rim or beyond, and returns whether there are any.
  bool grow_round(const std::vector<Point>& points) {
    const Box inner = padded(box_, -1e-6 * box_.extent());
    bool grows = false;
    for (const Point point : points) {
      if (inner.overlaps({point, point})) continue;
      box_ = joint_box(box_, padded({point, point}, 2 * margin_));
      grows = true;
    }
    if (grows) margin_ *= 2;
    return grows;
  }

  /// Takes a step towards having this margin all round, and returns whether it lacked that.
  bool grow_towards(double margin) {
    if (encloses(box_, padded(core_, margin))) return false;
    margin_ = std::max(margin_, std::min(8 * margin_, 1.25 * margin));
    box_ = joint_box(box_, padded(core_, std::min(margin_, 1.25 * margin)));
    return true;
  }

 private:
  Box core_;
  double margin_;
  Box box_;
};

}  // namespace wsmt::zones
