// The frame of a figure in the plane.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/view/frame.hpp"

namespace wsmt {

std::string text_at(Point at, std::string_view text, std::string_view attributes = "");

/// With ticks; a map has a scale bar instead.
std::string axes_svg(const Solution& solution, const Frame& frame);

}  // namespace wsmt
