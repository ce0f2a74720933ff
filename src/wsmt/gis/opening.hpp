// Opening any input, GIS files and workbooks too. The monitor can stop GDAL.
#pragma once

#include "wsmt/formats/reading.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// As `read_text`, but GDAL first turns a GeoPackage, a shapefile, a zip archive of these, KML or GPX into GeoJSON, and
/// an xlsx workbook into a table. Each line of that text is one feature or row.
Text open_points(const std::filesystem::path& path, const Settings& settings, const Monitor& monitor);

/// The same for the polygons or lines of an option, from the layer `wanted` if that is not empty.
Text open_layer(const std::filesystem::path& path, const Option& option, const std::string& wanted,
                const Monitor& monitor);

}  // namespace wsmt
