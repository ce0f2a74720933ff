// Coordinate systems as GDAL knows them.
#pragma once

#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/zone_file.hpp"

namespace wsmt {

/// Without it, GDAL would take any GeoJSON for degrees.
inline constexpr std::string_view local_plane = R"(LOCAL_CS["Undefined Cartesian SRS"])";

/// `local_plane` for a system that it would not know.
std::string name_for_gdal(const Crs& crs);

/// Takes the corners of zones to the system of the points, or to degrees if those are projected.
void convert(ZoneFile& file, const Labels& labels, const Monitor& monitor);

}  // namespace wsmt
