#include "wsmt/gis/export.hpp"

#include <fmt/format.h>

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/formats/writers/geojson.hpp"
#include "wsmt/gis/gdal.hpp"
#include "wsmt/gis/systems.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

constexpr std::array shapefile_parts{".shp", ".shx", ".dbf", ".prj", ".cpg"};

std::string job_of(GisFormat format) {
  return std::array{"writing a GeoPackage", "writing a shapefile", "writing KML"}.at(static_cast<std::size_t>(format));
}

std::vector<fs::path> parts_of_both_layers(const fs::path& path, std::span<const char* const> extensions) {
  std::vector<fs::path> paths;
  for (const fs::path& layer : {path, vertices_shapefile(path)}) {
    for (const char* extension : extensions) paths.push_back(fs::path(layer).replace_extension(extension));
  }
  return paths;
}

}  // namespace

fs::path vertices_shapefile(const fs::path& path) {
  return path.parent_path() / (path.stem().string() + "_vertices.shp");
}

std::vector<fs::path> gis_paths(GisFormat format, const fs::path& path) {
  if (format != GisFormat::shapefile) return {path};
  std::vector<fs::path> paths = parts_of_both_layers(path, shapefile_parts);
  paths[0] = path;
  return paths;
}

std::vector<fs::path> outdated_indexes(GisFormat format, const fs::path& path) {
  if (format != GisFormat::shapefile) return {};
  return parts_of_both_layers(path, std::array{".qix", ".sbn", ".sbx"});
}

void require_writable(GisFormat format, const fs::path& path, const Labels& labels) {
  const auto refuse = [&](const Message& cause) { throw InputError({path.string()}, cause); };
  Gdal::require(path.string(), job_of(format));
  if (format == GisFormat::kml && (!labels.chart || name_for_gdal(labels.chart->crs) == local_plane))
    refuse(phrase("KML holds longitudes and latitudes, but the points have no place on the Earth; give {} or {}",
                  option::crs.with("lonlat"), option::crs.with("EPSG:N")));
  std::error_code ignored;
  if (format == GisFormat::shapefile && fs::exists(vertices_shapefile(path), ignored) && !fs::exists(path, ignored))
    refuse(fmt::format("its vertices would overwrite {}; choose another name",
                       cited(vertices_shapefile(path).filename().string())));
  if (format == GisFormat::geopackage && fs::exists(path.string() + "-wal", ignored))
    refuse("it seems to be open in another program, as there is a -wal file beside it; close it there first");
}

std::vector<std::string> gis_contents(GisFormat format, const fs::path& path, const PricedTree& priced,
                                      const Labels& labels, const Monitor& monitor) {
  constexpr std::size_t bytes_of_vertex = 500;  // and of its edge, as GeoJSON
  const Gdal gdal(path.string(), job_of(format), {"GeoJSON", "GPKG", "ESRI Shapefile", "KML"},
                  bytes_of_vertex * priced.tree.vertices(), monitor);
  const Features features(priced, labels);
  const bool is_shapefile = format == GisFormat::shapefile;
  for (const std::string layer : {"vertices", "edges"}) {
    const bool is_edges = layer == "edges";
    gdal.put("in.geojson", features.collection(is_edges ? Features::Part::edges : Features::Part::vertices, ""));
    std::vector<std::string> arguments{"-oo", "DATE_AS_STRING=YES", "-a_srs", name_for_gdal(features.crs()), "-nln",
                                       layer, "-unsetFid"};
    if (is_edges && (features.has_cut_edge() || priced.tree.edges.empty()))
      arguments.insert(arguments.end(), {"-nlt", "MULTILINESTRING"});
    if (is_edges && !is_shapefile) arguments.emplace_back("-update");
    if (is_shapefile) arguments.insert(arguments.end(), {"-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES"});
    arguments.insert(arguments.end(), {"-f", is_shapefile ? "ESRI Shapefile" : "GPKG",
                                       is_shapefile ? layer + ".shp" : "out.gpkg", "in.geojson"});
    gdal.ogr2ogr(arguments);
  }
  if (format == GisFormat::kml)
    gdal.ogr2ogr({"-f", "KML", "-t_srs", wgs84().name, "-dsco", "NameField=name", "out.kml", "out.gpkg"});
  if (!is_shapefile) return {bytes_of(gdal.folder() / (format == GisFormat::kml ? "out.kml" : "out.gpkg"))};
  std::vector<std::string> contents;
  for (const std::string layer : {"edges", "vertices"}) {
    for (const char* part : shapefile_parts) contents.push_back(bytes_of(gdal.folder() / (layer + part)));
  }
  return contents;
}

}  // namespace wsmt
