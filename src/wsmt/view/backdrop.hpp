// A backdrop, alike in the figure and in the report.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/view/frame.hpp"

namespace wsmt {

/// Of the edges that columns mark, in turn.
inline constexpr std::array<std::string_view, 2> mark_colours{"#f6b73c", "#e5338a"};

/// SVG of the areas within the frame, and of one row of their legend.
std::string backdrop_svg(const Backdrop& backdrop, const Frame& frame);
std::string backdrop_legend_svg(const Backdrop& backdrop, Point origin);

/// A `Backdrop` of web/types.d.ts.
std::string backdrop_json(const Backdrop& backdrop);

}  // namespace wsmt
