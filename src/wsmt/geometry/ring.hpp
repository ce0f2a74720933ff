// The outline of a polygon, or one of its holes.
#pragma once

#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// The corners in either order. The first may be repeated at the end.
using Ring = std::vector<Point>;

}  // namespace wsmt
