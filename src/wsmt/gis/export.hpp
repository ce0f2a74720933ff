// A result as a GeoPackage, as shapefiles or as KML, each with the layers `vertices` and `edges`.
#pragma once

#include <filesystem>

#include "wsmt/core/priced_tree.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

enum class GisFormat { geopackage, shapefile, kml };

/// A shapefile holds one kind of geometry. The one named `path` has the edges, and this one the vertices.
std::filesystem::path vertices_shapefile(const std::filesystem::path& path);

/// The files that make up the output named `path`.
std::vector<std::filesystem::path> gis_paths(GisFormat format, const std::filesystem::path& path);

/// Indexes that a GIS may have made of an earlier output of that name, which would be wrong for a new one.
std::vector<std::filesystem::path> outdated_indexes(GisFormat format, const std::filesystem::path& path);

/// Throws `FileError` if GDAL is missing, the format cannot hold these coordinates, or a stranger's file is in the way.
void require_writable(GisFormat format, const std::filesystem::path& path, const Labels& labels);

/// The contents of the `gis_paths`. The monitor can stop GDAL.
std::vector<std::string> gis_contents(GisFormat format, const std::filesystem::path& path, const PricedTree& priced,
                                      const Labels& labels, const Monitor& monitor);

}  // namespace wsmt
