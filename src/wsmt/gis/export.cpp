#include "wsmt/gis/export.hpp"

#include <fmt/format.h>

#include <utility>

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/formats/writers/geojson.hpp"
#include "wsmt/gis/gdal.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

/// Without it, GDAL would take any GeoJSON for degrees.
constexpr std::string_view local_plane = R"(LOCAL_CS["Undefined Cartesian SRS"])";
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

std::string name_for_gdal(const Crs& crs) {
  if (crs.is_tsplibs() || (!proj::is_definition(crs.name) && crs.kind == Crs::Kind::degrees)) return wgs84().name;
  return proj::is_definition(crs.name) ? crs.name : std::string(local_plane);
}

bool has_content(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) > 0;
}

/// One without layers opens only for update.
Gdal::Owned existing_geopackage(Gdal& gdal, const fs::path& path) {
  for (const Gdal::Access access : {Gdal::Access::read_any, Gdal::Access::update_any}) {
    try {
      return gdal.open(fs::absolute(path), {"GPKG"}, access);
    } catch (const InputError&) {
      continue;
    }
  }
  throw InputError({gdal.file()},
                   "it is there already, but does not open as a GeoPackage; delete it, or choose another name");
}

/// A layer is ours if it has our fields, or nothing that could be lost.
void require_only_our_layers(Gdal& gdal, const fs::path& path) {
  for (const char* ending : {"-wal", "-journal"}) {
    if (std::error_code ignored; !fs::exists(fs::weakly_canonical(path, ignored).string() + ending, ignored)) continue;
    throw InputError({gdal.file()}, fmt::format("it seems to be open in another program, as there is a {} file beside "
                                                "it; close it there first",
                                                ending));
  }
  if (!has_content(path)) return;
  const Gdal::Owned dataset = existing_geopackage(gdal, path);
  for (const auto& [name, our_fields] :
       {std::pair{"vertices", "id weight terminal"}, {"edges", "id from to length cost terminal"}}) {
    void* const layer = gdal->layer_named(dataset.get(), name);
    if (layer == nullptr) continue;
    void* const fields = gdal->layer_fields(layer);
    const auto has = [&](std::string_view field) { return gdal->field_named(fields, std::string(field).c_str()) >= 0; };
    if (std::ranges::all_of(words_of(our_fields), has) ||
        (gdal->field_count(fields) == 0 && gdal->feature_count(layer, 1) == 0))
      continue;
    throw InputError({gdal.file()},
                     fmt::format("its layer {} is no result of ours, and would be lost; rename that layer, "
                                 "or choose another file",
                                 cited(name)));
  }
}

class LayerWriter {
 public:
  LayerWriter(Gdal& gdal, const PricedTree& priced, const Labels& labels)
      : gdal_(gdal), priced_(priced), features_(priced, labels) {}

  void write(const std::string& layer, const std::string& driver, const std::string& path) {
    const bool is_edges = layer == "edges";
    const std::string text = gdal_.put(
        layer + ".geojson", features_.collection(is_edges ? Features::Part::edges : Features::Part::vertices, ""));
    std::vector<std::string> arguments{"-f",   driver, "-a_srs",   name_for_gdal(features_.crs()),
                                       "-nln", layer,  "-unsetFid"};
    if (is_edges && (features_.has_cut_edge() || priced_.tree.edges.empty()))
      arguments.insert(arguments.end(), {"-nlt", priced_.is_spatial() ? "MULTILINESTRING25D" : "MULTILINESTRING"});
    if (driver != "GPKG") arguments.insert(arguments.end(), {"-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES"});
    {
      const Gdal::Owned source = gdal_.open(text, {"GeoJSON"}, Gdal::Access::read, {"DATE_AS_STRING=YES"});
      Gdal::Owned target(nullptr, gdal_->close);
      if (has_content(path)) {
        target = gdal_.open(path, {driver}, Gdal::Access::update_any);
        arguments.emplace_back("-overwrite");
      }
      gdal_.translate(source.get(), arguments, path, target.get());
    }
    // GDAL may lose features and go on, and it may report errors that do no harm. So the outcome decides.
    const Gdal::Owned written = gdal_.open(path, {driver});
    void* const own = gdal_->layer_named(written.get(), layer.c_str());
    const std::size_t count = is_edges ? priced_.tree.edges.size() : priced_.tree.vertices();
    gdal_.require(own != nullptr && std::cmp_equal(gdal_->feature_count(own, 1), count));
  }

  void convert_to_kml(const std::string& geopackage, const std::string& path) {
    std::vector<std::string> arguments{"-f", "KML", "-t_srs", wgs84().name, "-dsco", "NameField=name"};
    if (priced_.is_in_space()) arguments.insert(arguments.end(), {"-dsco", "AltitudeMode=absolute"});
    // An edge that is straight in a projected system is a curve in degrees, and must keep to its ground.
    constexpr double longest_piece = 200;  // metres
    if (const Crs crs = examined(features_.crs()); !priced_.bends.empty() && !crs.holds_angles())
      arguments.insert(arguments.end(), {"-segmentize", fmt::to_string(longest_piece / crs.unit)});
    gdal_.translate(gdal_.open(geopackage, {"GPKG"}).get(), arguments, path, nullptr);
    gdal_.require(gdal_.content_of(path).ends_with("</kml>\n"));
  }

 private:
  Gdal& gdal_;
  const PricedTree& priced_;
  Features features_;
};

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
  const Monitor unwatched;
  Gdal gdal(path.string(), job_of(format), unwatched);
  if (format == GisFormat::kml && (!labels.chart || name_for_gdal(labels.chart->crs) == local_plane))
    refuse(phrase("KML holds longitudes and latitudes, but the points have no place on the Earth; give {} or {}",
                  option::crs.with("lonlat"), option::crs.with("EPSG:N")));
  std::error_code ignored;
  if (format == GisFormat::shapefile && fs::exists(vertices_shapefile(path), ignored) && !fs::exists(path, ignored))
    refuse(fmt::format("its vertices would overwrite {}; choose another name",
                       cited(vertices_shapefile(path).filename().string())));
  if (format == GisFormat::geopackage) require_only_our_layers(gdal, path);
}

std::vector<fs::path> make_gis_files(GisFormat format, const fs::path& path, const PricedTree& priced,
                                     const Labels& labels, const fs::path& folder, const Monitor& monitor) {
  Gdal gdal(path.string(), job_of(format), monitor);
  LayerWriter writer(gdal, priced, labels);
  std::vector<fs::path> files;
  if (format == GisFormat::shapefile) {
    for (const std::string layer : {"edges", "vertices"}) {
      writer.write(layer, "ESRI Shapefile", folder / (layer + ".shp"));
      for (const char* part : shapefile_parts) files.push_back(folder / (layer + part));
    }
    return files;
  }
  const fs::path geopackage = folder / "out.gpkg";
  if (format == GisFormat::geopackage) require_only_our_layers(gdal, path);  // the run may have been long
  if (std::error_code error; format == GisFormat::geopackage && has_content(path)) {
    if (fs::copy_file(path, geopackage, error)) fs::permissions(geopackage, fs::perms::owner_all, error);
    if (error) throw InputError({path.string()}, "cannot copy it to a temporary folder: " + error.message());
  }
  for (const char* layer : {"vertices", "edges"}) writer.write(layer, "GPKG", geopackage);
  if (format == GisFormat::geopackage) return {geopackage};
  writer.convert_to_kml(geopackage, folder / "out.kml");
  return {folder / "out.kml"};
}

}  // namespace wsmt
