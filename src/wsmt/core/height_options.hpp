// The options that give the ground its heights. The readers obey them too, and leave out the heights of the points.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt {
namespace option {

inline constexpr Option elevation{
    .name = "elevation",
    .type = Option::Type::raster,
    .value = "RASTER",
    .group = "Terrain",
    .help = "A raster of heights, on whose surface lengths are measured",
    .details =
        "Cells with no data are barriers. The terminals must have equal weights. The method is search, which is then "
        "the default, or start.",
    .check = require_filled,
    .plural = "heights",
    .layer_option = "elevation-band"};
inline constexpr Option surface{.name = "surface",
                                .type = Option::Type::formula,
                                .value = "FORMULA",
                                .group = "Terrain",
                                .help = "The height as a formula in x and y, such as sqrt(100^2 - x^2 - y^2)",
                                .details = "Where it has no value, there is no way.",
                                .check = require_filled,
                                .excludes = "elevation",
                                .plural = "heights"};

}  // namespace option

/// The one that is set, or null.
inline const Option* source_of_heights(const Settings& settings) {
  if (settings.has(option::elevation)) return &option::elevation;
  return settings.has(option::surface) ? &option::surface : nullptr;
}

}  // namespace wsmt
