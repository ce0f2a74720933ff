// Opening any input, GIS files and workbooks too.
#pragma once

#include "wsmt/formats/zone_file.hpp"

namespace wsmt {

/// As `read_text`, but GDAL first turns a GeoPackage, a shapefile, KML or GPX into GeoJSON, and an xlsx workbook into a
/// table. Each line of that text is one feature or row. The monitor can stop GDAL.
Text read_source(const std::filesystem::path& path, const ReadOptions& options = {}, const Monitor& monitor = {});

/// The zones of GeoJSON or a GIS file. If it names another system than the `labels` of the points, PROJ converts them.
ZoneFile read_zones(const std::filesystem::path& path, const Labels& labels, const ZoneOptions& options = {},
                    const Monitor& monitor = {});

/// The same for GeoJSON that is in memory.
ZoneFile zones_in(const Text& text, const Labels& labels, const ZoneOptions& options = {}, const Monitor& monitor = {});

}  // namespace wsmt
