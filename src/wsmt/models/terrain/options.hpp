// The options of the terrain.
#pragma once

#include "wsmt/core/height_options.hpp"
#include "wsmt/models/terrain/ground/units.hpp"
#include "wsmt/zones/options.hpp"

namespace wsmt::option {

inline constexpr Option elevation_band{.name = "elevation-band",
                                       .type = Option::Type::property,
                                       .value = "NAME|NUMBER",
                                       .group = "Terrain",
                                       .help = "The band that holds the heights, if not the first",
                                       .check = require_filled,
                                       .needs = "elevation",
                                       .is_per_layer = true};
inline constexpr Option height_unit{
    .name = "height-unit",
    .type = Option::Type::property,
    .value = "NAME|NUMBER",
    .group = "Terrain",
    .help = "The unit of the heights: m, ft, us-ft, dm, cm, mm, km, or so many metres",
    .details = "The default is what the raster states, or else the unit of its coordinates; with degrees, metres.",
    .check = terrain::require_unit,
    .needs = "elevation"};
inline constexpr Option critical_slope{
    .name = "critical-slope",
    .type = Option::Type::real,
    .value = "PCT",
    .group = "Terrain",
    .help = "The gradient in percent at which a way costs double, so that routes wind up a steep hill",
    .details = "The cost is multiplied by 1 + (gradient / PCT)^2.",
    .range = {0.01, 1e6, "a percentage from 0.01 to a million"},
    .needs = "elevation surface"};
inline constexpr Option cost_raster{
    .name = "cost-raster",
    .type = Option::Type::raster,
    .value = "RASTER",
    .group = "Terrain",
    .help = "A raster of factors on length, or of classes of land cover",
    .details = "Along a border the cheaper cell holds. Cells with no data are barriers, and 0 is free.",
    .check = require_filled,
    .plural = "costs",
    .layer_option = "cost-band"};
inline constexpr Option cost_band{.name = "cost-band",
                                  .type = Option::Type::property,
                                  .value = "NAME|NUMBER",
                                  .group = "Terrain",
                                  .help = "The band that holds the costs, if not the first",
                                  .check = require_filled,
                                  .needs = "cost-raster",
                                  .is_per_layer = true};

/// It takes those of the zones too.
inline constexpr std::array of_terrain{elevation,      elevation_band, height_unit, surface,
                                       critical_slope, cost_raster,    cost_band};

}  // namespace wsmt::option
