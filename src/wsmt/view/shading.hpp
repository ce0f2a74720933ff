// How zones are shaded, alike in the figure and in the report.
#pragma once

#include <span>

#include "wsmt/view/frame.hpp"
#include "wsmt/zones/zone.hpp"

namespace wsmt {

/// SVG of the zones within the frame, and of one row of their legend.
std::string zones_svg(std::span<const Zone> zones, const Frame& frame);
std::string zone_legend_svg(std::span<const Zone> zones, Point origin);

/// A `Ground` of web/types.d.ts.
std::string ground_json(std::span<const Zone> zones);

}  // namespace wsmt
