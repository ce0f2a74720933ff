#include "wsmt/gis/opening.hpp"

#include <fstream>

#include "wsmt/formats/text/signatures.hpp"
#include "wsmt/gis/export.hpp"
#include "wsmt/gis/layer_text.hpp"
#include "wsmt/gis/markup.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

const Signature* format_of_file(const fs::path& path) {
  std::error_code ignored;
  if (path == "-" || !fs::is_regular_file(path, ignored)) return nullptr;
  std::string start(16, 0);
  std::ifstream stream(path, std::ios::binary);
  stream.read(start.data(), static_cast<std::streamsize>(start.size()));
  return signature_of(std::string_view(start).substr(0, static_cast<std::size_t>(stream.gcount())), path.string());
}

bool is_markup_text(const Signature* format) { return format != nullptr && is_one_of(format->extension, ".kml .gpx"); }

std::string extension_of(const std::string& file) { return lower_case(fs::path(file).extension().string()); }

/// A file that GDAL reads, with its layers.
class GisFile {
 public:
  GisFile(const std::string& file, const Signature& format, const Monitor& monitor)
      : gdal_(file, fmt::format("reading {}", format.title), monitor), format_(format) {
    gdal_.set_option("OGR_XLSX_HEADERS", "DISABLE");
    gdal_.set_option("OGR_XLSX_FIELD_TYPES", "STRING");
  }

  void open_binary() {
    const std::string path = fs::absolute(gdal_.file());  // so that it cannot pass for one of GDAL's own
    const std::string archive = "/vsizip/{" + path + "}/";
    if (format_.extension == ".zip") return open_members(archive);
    if (format_.extension == ".shp")
      return open_shapefile(path, [](const std::string& part) { return fs::exists(part); });
    if (format_.extension == ".kmz") {
      for (const std::string& member : gdal_.files_under(archive)) {
        if (extension_of(member) != ".kml") continue;
        require_kml_coordinates(decode_text(gdal_.file() + "/" + member, gdal_.content_of(archive + member)));
      }
    }
    open(path, {std::string(format_.driver)});
  }

  /// The text is UTF-8 by now, whatever its declaration says.
  void open_markup(const Text& text) {
    (format_.extension == ".kml" ? require_kml_coordinates : require_gpx_coordinates)(text);
    std::string_view markup = text.content;
    markup.remove_prefix(markup.find('<'));
    if (markup.starts_with("<?xml")) markup.remove_prefix(markup.find('>') + 1);
    open(gdal_.put(fmt::format("points{}", format_.extension),
                   R"(<?xml version="1.0" encoding="UTF-8"?>)" + std::string(markup)),
         {std::string(format_.driver), "KML"});
  }

  Text text(const Sought& sought) {
    if (sought.takes(GeometryKind::points)) refuse_edges_of_ours();
    const GisLayer layer = choose_layer(gdal_, layers_, sought);
    return decode_text(gdal_.file(), format_.extension == ".xlsx"
                                         ? sheet_text(gdal_, layer)
                                         : features_text(gdal_, layer, is_one_of(format_.extension, ".kml .kmz .gpx"),
                                                         sought.wants_heights));
  }

 private:
  void open(const std::string& path, const std::vector<std::string>& drivers) {
    void* const dataset = datasets_.emplace_back(gdal_.open(path, drivers)).get();
    for (int i = 0; i < gdal_->layer_count(dataset); ++i) {
      void* const layer = gdal_->layer(dataset, i);
      gdal_.require(layer != nullptr);
      gdal_->layer_fields(layer);
      layers_.push_back({layer, gdal_->layer_name(layer)});
    }
    // A workbook is parsed by now, and GDAL would go on with the part of a broken one that it has.
    if (format_.extension == ".xlsx") gdal_.require_no_error();
  }

  void open_shapefile(const std::string& path, const std::function<bool(const std::string&)>& exists) {
    const auto has = [&](const char* lower, const char* upper) {
      return exists(fs::path(path).replace_extension(lower)) || exists(fs::path(path).replace_extension(upper));
    };
    for (const auto& [lower, upper] : {std::pair{".shx", ".SHX"}, {".dbf", ".DBF"}}) {
      if (has(lower, upper)) continue;
      throw InputError({gdal_.file()}, fmt::format("a shapefile needs {} beside it",
                                                   cited(fs::path(path).replace_extension(lower).filename().string())));
    }
    open(path, {"ESRI Shapefile"});
    gdal_.require_no_error();
    if (layers_.empty() || gdal_->layer_system(layers_.back().handle) != nullptr || !has(".prj", ".PRJ")) return;
    gdal_.require_no_error();  // an empty one gives none
  }

  void open_members(const std::string& archive) {
    const std::vector<std::string> members = gdal_.files_under(archive);
    const auto exists = [&](const std::string& path) {
      return std::ranges::count(members, path.substr(archive.size())) > 0;
    };
    for (const std::string& member : members) {
      if (fs::path(member).filename().string().starts_with("._")) continue;  // macOS keeps attributes in these
      const std::size_t before = layers_.size();
      if (extension_of(member) == ".shp") open_shapefile(archive + member, exists);
      if (extension_of(member) == ".gpkg") open(archive + member, {"GPKG"});
      for (GisLayer& layer : std::span(layers_).subspan(before)) {
        if (std::ranges::count(layers_, layer.name, &GisLayer::name) > 1) layer.name = member + ":" + layer.name;
      }
    }
    if (datasets_.empty())
      throw InputError({gdal_.file()},
                       "this zip archive holds no shapefile and no GeoPackage; unpack it, or if it is a "
                       "workbook, give it by a name that ends in .xlsx");
  }

  void refuse_edges_of_ours() {
    const fs::path vertices = vertices_shapefile(gdal_.file());
    if (format_.extension != ".shp" || layers_.empty() || !fs::exists(vertices) ||
        !holds(gdal_, layers_[0], GeometryKind::lines))
      return;
    throw InputError({gdal_.file()},
                     "this shapefile holds edges; the points are in " + cited(vertices.filename().string()));
  }

  Gdal gdal_;
  const Signature& format_;
  std::vector<Gdal::Owned> datasets_;
  std::vector<GisLayer> layers_;
};

/// The remedies of the signatures are meant for points.
void require_fit_for_layer(const std::string& file, const Signature* format, const Sought& sought) {
  if (format == nullptr || sought.takes(GeometryKind::points)) return;
  if (format->driver.empty() || format->extension == ".xlsx")
    throw InputError({file, 1}, format->refusal_for_layer(sought.plural));
}

Text text_with(const Sought& sought, const fs::path& path, const Monitor& monitor) {
  Text text;
  try {
    text = read_text(path);
  } catch (const FileError&) {
    // It refuses a binary file at its first bytes, so a text file is opened only once.
    const Signature* format = format_of_file(path);
    require_fit_for_layer(path.string(), format, sought);
    if (format == nullptr || format->driver.empty() || is_markup_text(format)) throw;
    GisFile file(path.string(), *format, monitor);
    file.open_binary();
    return file.text(sought);
  }
  const Signature* format = signature_of(text.content, text.name);
  require_fit_for_layer(text.name, format, sought);
  if (is_markup_text(format)) {
    GisFile file(text.name, *format, monitor);
    file.open_markup(text);
    return file.text(sought);
  }
  if (!sought.wanted.empty()) {
    refuse(text, 1,
           phrase("{} applies to GIS files and workbooks, and this is neither",
                  OptionMention{std::string(sought.option)}));
  }
  return text;
}

}  // namespace

Text open_points(const fs::path& path, const Settings& settings, const Monitor& monitor) {
  using enum GeometryKind;
  Sought sought{{points, none}, "points", option::layer.name, settings.text(option::layer)};
  if (settings.has(option::centroids)) sought = {{polygons, points, none}, "polygons", sought.option, sought.wanted};
  sought.wants_heights = is_in_space(settings);
  return text_with(sought, path, monitor);
}

Text open_layer(const fs::path& path, const Option& option, const std::string& wanted, const Monitor& monitor) {
  using enum GeometryKind;
  Sought sought{{}, option.geometries(), option.layer_option, wanted};
  if (option.takes_polygons()) sought.kinds.push_back(polygons);
  if (option.takes_lines()) sought.kinds.push_back(lines);
  return text_with(sought, path, monitor);
}

}  // namespace wsmt
