// The options that say how to read the terminals.
#pragma once

#include "wsmt/core/dimension.hpp"
#include "wsmt/core/flow_options.hpp"

namespace wsmt {

/// These throw `std::invalid_argument`.
void check_crs_option(std::string_view value);
void check_columns_option(std::string_view value);

namespace option {

inline constexpr Option crs{
    .name = "crs",
    .type = Option::Type::crs,
    .value = "lonlat|plane|EPSG:N",
    .group = "Input",
    .help = "What the coordinates are, if the input does not say",
    .details = "It is lonlat, plane or EPSG:N. With plane they are taken as they stand, whatever the input says.",
    .check = check_crs_option};
inline constexpr Option geodesic{
    .name = "geodesic",
    .group = "Input",
    .help = "Find and measure the tree on the Earth, also if the points are in a projected system",
    .details = "The totals are then geodesic metres, and the outputs keep the input's system."};
inline constexpr Option layer{.name = "layer",
                              .type = Option::Type::text,
                              .value = "NAME",
                              .group = "Input",
                              .help = "The layer to take from a GIS file, or the sheet from a workbook"};
inline constexpr Option centroids{
    .name = "centroids",
    .group = "Input",
    .help = "Take a point within each polygon as a terminal",
    .details = "It is the centroid if that lies within the polygon. A feature of several parts gives one point."};
inline constexpr Option skip_missing{
    .name = "skip-missing", .group = "Input", .help = "Skip and count the rows and features that have no point"};
inline constexpr Option instance{
    .name = "instance",
    .type = Option::Type::text,
    .value = "NAME",
    .group = "Input",
    .help = "The instance to take from an STP or OR-Library file, or the model from a molecule's"};
inline constexpr Option columns{.name = "columns",
                                .type = Option::Type::text,
                                .value = "LAYOUT",
                                .group = "Input",
                                .help = "The layout of a table, as id,x,y,weight or x=East,y=North,weight=Demand",
                                .check = check_columns_option};
inline constexpr Option decimal{.name = "decimal",
                                .type = Option::Type::choice,
                                .value = "MARK",
                                .group = "Input",
                                .help = "The decimal mark, where a number such as 1,234 leaves doubt",
                                .default_value = "detect",
                                .choices = "detect point comma"};

inline constexpr std::array of_reading{dimension,    crs,      geodesic, layer,  centroids,
                                       skip_missing, instance, columns,  decimal};

}  // namespace option
}  // namespace wsmt
