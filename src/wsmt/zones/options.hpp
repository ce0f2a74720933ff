// The options of the zones.
#pragma once

#include "wsmt/core/existing.hpp"

namespace wsmt {

enum class Inside { refuse, exit, skip };

namespace option {

inline constexpr Option zones{
    .name = "zones",
    .type = Option::Type::polygons,
    .value = "FILE",
    .group = "Zones",
    .help = "Polygons or lines of barriers, and of expensive or cheap ground; a later layer overrides an earlier one",
    .details =
        "A cost is a factor on length, and a feature without one is a barrier. A line is a wall, or if it costs less "
        "than the ground, a corridor. The terminals must have equal weights. The method is search, which is then the "
        "default, or start.",
    .check = require_filled,
    .plural = "zones",
    .layer_option = "zone-layer",
    .is_repeatable = true,
    .takes_lines_too = true};
inline constexpr Option zone_cost{
    .name = "zone-cost",
    .type = Option::Type::property,
    .value = "NAME|NUMBER",
    .group = "Zones",
    .help = "The property that holds a zone's cost or class; or one cost, or barrier, for the whole layer",
    .details = "Like the next three, it is for the layer of zones before it.",
    .default_value = "cost",
    .check = require_filled,
    .needs = "zones",
    .is_per_layer = true};
inline constexpr Option classes{
    .name = "classes",
    .type = Option::Type::classes,
    .value = "LIST|FILE",
    .group = "Zones",
    .help = "The cost of each class, as forest=1.1,water=barrier or in a CSV file",
    .details = "It serves a cost raster too. Values that are not listed are reported, and cost 1.",
    .check = require_filled,
    .needs = "zones cost-raster",
    .is_per_layer = true};
inline constexpr Option zone_layer{.name = "zone-layer",
                                   .type = Option::Type::text,
                                   .value = "NAME",
                                   .group = "Zones",
                                   .help = "The layer to take from a GIS file of zones",
                                   .needs = "zones",
                                   .is_per_layer = true};
inline constexpr Option zone_width{
    .name = "zone-width",
    .type = Option::Type::real,
    .value = "W",
    .group = "Zones",
    .help = "A width for the layer's lines, which makes them zones, in metres on the Earth",
    .details = "In a plane without a system it is in the unit of the coordinates.",
    .range = {1e-100, 1e100, "a positive width"},
    .needs = "zones",
    .is_per_layer = true};
inline constexpr Option within{.name = "within",
                               .type = Option::Type::polygons,
                               .value = "FILE",
                               .group = "Zones",
                               .help = "Polygons that the tree must not leave, such as a lease area",
                               .check = require_filled,
                               .plural = "areas",
                               .layer_option = "within-layer"};
inline constexpr Option within_layer{.name = "within-layer",
                                     .type = Option::Type::text,
                                     .value = "NAME",
                                     .group = "Zones",
                                     .help = "The layer to take from a GIS file of such areas",
                                     .needs = "within",
                                     .is_per_layer = true};
inline constexpr Option clearance{.name = "clearance",
                                  .type = Option::Type::real,
                                  .value = "D",
                                  .group = "Zones",
                                  .help = "The distance to keep from every barrier, in metres on the Earth",
                                  .details = "In a plane without a system it is in the unit of the coordinates.",
                                  .default_value = "0",
                                  .range = {0, 1e100, "a distance of 0 or more"},
                                  .needs = "zones"};
inline constexpr Option inside{
    .name = "inside",
    .type = Option::Type::choice,
    .value = "RULE",
    .group = "Zones",
    .help = "What to do with terminals that are inside barriers, on no data, or walled off",
    .details = "With exit each is joined to open ground by the shortest straight way, and with skip it is left out.",
    .default_value = "refuse",
    .choices = "refuse exit skip",  // in the order of `Inside`
    .needs = "zones within elevation surface cost-raster"};

inline constexpr std::array of_zones{zones,        zone_cost, classes, zone_layer, zone_width,    within,
                                     within_layer, clearance, inside,  existing,   existing_layer};

}  // namespace option
}  // namespace wsmt
