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

/// Throws `FileError` if GDAL is missing, the format cannot hold these coordinates, or a file or a layer of the user's
/// is in the way.
void require_writable(GisFormat format, const std::filesystem::path& path, const Labels& labels);

/// Makes the `gis_paths` in a private folder, and returns where they are; a part that is not needed is not there. A
/// GeoPackage that exists is copied, and keeps all its other layers. The monitor can stop GDAL.
std::vector<std::filesystem::path> make_gis_files(GisFormat format, const std::filesystem::path& path,
                                                  const PricedTree& priced, const Labels& labels,
                                                  const std::filesystem::path& folder, const Monitor& monitor);

}  // namespace wsmt
