// A tree in space as the figure shows it: in parallel projection, from above and from the south-west.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/view/frame.hpp"

namespace wsmt {

class SpaceView {
 public:
  /// The azimuth and the elevation, in radians. No two axes or diagonals of a lattice line up.
  static constexpr std::array angles{0.5, 0.4};

  explicit SpaceView(const Solution& solution);

  /// These are in the plane of the picture.
  [[nodiscard]] const Tree& start() const { return start_; }
  [[nodiscard]] const Tree& result() const { return result_; }
  [[nodiscard]] Box bounds() const;

  /// The box round the tree with the ranges of its sides, and for a few terminals, lines down to its floor.
  [[nodiscard]] std::string axes_svg(const Frame& frame) const;

 private:
  /// The bits of the number say along which axes it is at the high end.
  [[nodiscard]] Point3 corner(unsigned number) const;

  const Solution& solution_;
  Box3 box_;
  Tree start_;
  Tree result_;
};

}  // namespace wsmt
