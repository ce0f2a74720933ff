// Where the plane falls on the page.
#pragma once

#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// Maps a box of the plane, at one scale for both axes and with y upwards, to the middle of a rectangle of the page.
struct Frame {
  static constexpr double longest_side = 640;
  static constexpr double margin = 44;
  static constexpr double row_height = 19;  // of the legend

  Frame(Box data, Point top_left)
      : centre(0.5 * (data.low + data.high)),
        scale((longest_side - 2 * margin) / (data.extent() > 0 ? data.extent() : std::max(1.0, norm(centre)))),
        page{top_left,
             top_left + Point{longest_side, std::max(140.0, scale * (data.high.y - data.low.y) + 2 * margin)}} {}

  [[nodiscard]] Point operator()(Point p) const {
    return 0.5 * (page.low + page.high) + scale * Point{p.x - centre.x, centre.y - p.y};
  }

  Point centre;
  double scale;
  Box page;
};

}  // namespace wsmt
