// Coordinate systems as GDAL knows them.
#pragma once

#include "wsmt/core/instance.hpp"
#include "wsmt/earth/crs.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// Without it, GDAL would take any GeoJSON for degrees.
inline constexpr std::string_view local_plane = R"(LOCAL_CS["Undefined Cartesian SRS"])";

/// `local_plane` for a system that it would not know.
std::string name_for_gdal(const Crs& crs);

/// Takes a layer that names another system to that of the points, or to degrees if those are projected.
void convert_if_foreign(Layer& layer, const Labels& labels, const Monitor& monitor);

}  // namespace wsmt
