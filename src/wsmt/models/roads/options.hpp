// The options of the roads.
#pragma once

#include "wsmt/core/existing.hpp"

namespace wsmt::option {

inline constexpr Option roads{
    .name = "roads",
    .type = Option::Type::lines,
    .value = "FILE",
    .group = "Lines",
    .help = "Lines that the tree must follow; they join where they share a vertex",
    .details =
        "Each terminal gets a straight spur to the nearest. The terminals must have equal weights, unless those "
        "are demands. The method is search, which is then the default, or start.",
    .check = require_filled,
    .plural = "roads",
    .layer_option = "road-layer"};
inline constexpr Option road_cost{.name = "road-cost",
                                  .type = Option::Type::property,
                                  .value = "NAME|NUMBER",
                                  .group = "Lines",
                                  .help = "The property that holds a road's factor on length, or one factor for all",
                                  .details = "A road whose property is the word barrier is closed.",
                                  .check = require_filled,
                                  .needs = "roads",
                                  .is_per_layer = true};
inline constexpr Option road_layer{.name = "road-layer",
                                   .type = Option::Type::text,
                                   .value = "NAME",
                                   .group = "Lines",
                                   .help = "The layer to take from a GIS file of roads",
                                   .needs = "roads",
                                   .is_per_layer = true};
inline constexpr Option snap{.name = "snap",
                             .type = Option::Type::real,
                             .value = "D",
                             .group = "Lines",
                             .help = "Join the end of a road to any other within this distance, in metres on the Earth",
                             .details = "In a plane without a system it is in the unit of the coordinates.",
                             .range = {0, 1e100, "a distance of 0 or more"},
                             .needs = "roads"};

inline constexpr std::array of_roads{roads, road_cost, road_layer, snap, existing, existing_layer};

}  // namespace wsmt::option
