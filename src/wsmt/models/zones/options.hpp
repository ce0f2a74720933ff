// The options of the zones.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt::option {

inline constexpr Option zones{
    .name = "zones",
    .type = Option::Type::polygons,
    .value = "FILE",
    .group = "Zones",
    .help = "Polygons of barriers, and of expensive or cheap ground",
    .details =
        "A polygon's cost is a factor on length, and one without a cost is a barrier. The terminals must have "
        "equal weights. The method is search, which is then the default, or start.",
    .check = require_filled,
    .layer_option = "zone-layer",
    .property_option = "zone-cost"};
inline constexpr Option zone_cost{.name = "zone-cost",
                                  .type = Option::Type::text,
                                  .value = "NAME",
                                  .group = "Zones",
                                  .help = "The property that holds a zone's cost",
                                  .default_value = "cost",
                                  .check = require_filled,
                                  .needs = "zones"};
inline constexpr Option zone_layer{.name = "zone-layer",
                                   .type = Option::Type::text,
                                   .value = "NAME",
                                   .group = "Zones",
                                   .help = "The layer to take from a GIS file of zones",
                                   .needs = "zones"};

inline constexpr std::array of_zones{zones, zone_cost, zone_layer};

}  // namespace wsmt::option
