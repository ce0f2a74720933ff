#include "wsmt/gis/opening.hpp"

#include <fmt/format.h>

#include <fstream>

#include "wsmt/formats/json/document.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/text/signatures.hpp"
#include "wsmt/gis/export.hpp"
#include "wsmt/gis/layers.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;
using Arguments = std::vector<std::string>;

/// The fields that GDAL gives to every feature of KML and GPX, and that say nothing of a weight.
constexpr std::string_view markup_fields =
    "description timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon snippet ele time magvar "
    "geoidheight sat hdop vdop pdop ageofdgpsdata dgpsid route_fid route_point_id track_fid track_seg_id "
    "track_seg_point_id";

const Signature* binary_format_of(const fs::path& path) {
  std::error_code ignored;
  if (path == "-" || !fs::is_regular_file(path, ignored)) return nullptr;
  std::string start(16, 0);
  std::ifstream stream(path, std::ios::binary);
  stream.read(start.data(), static_cast<std::streamsize>(start.size()));
  const Signature* format =
      signature_of(std::string_view(start).substr(0, static_cast<std::size_t>(stream.gcount())), path.string());
  return format != nullptr && !format->driver.empty() && !is_one_of(format->extension, ".kml .gpx") ? format : nullptr;
}

class Conversion {
 public:
  Conversion(std::string file, const Signature& format, std::size_t bytes, const Monitor& monitor)
      : file_(std::move(file)),
        format_(format),
        is_markup_(is_one_of(format.extension, ".kml .kmz .gpx")),
        source_("./" + (format.extension == ".shp" ? fs::path(file_).stem().string() : "points") +
                std::string(format.extension)),
        gdal_(file_, fmt::format("reading {}", format.title),
              {format.driver, is_markup_ ? "KML" : "", is_table() ? "CSV" : "GeoJSON"}, bytes, monitor) {}

  void link(const fs::path& path) const {
    fs::create_symlink(fs::absolute(path), gdal_.folder() / source_);
    if (format_.extension != ".shp") return;
    for (const auto& [lower, upper] :
         {std::pair{".shx", ".SHX"}, {".dbf", ".DBF"}, {".prj", ".PRJ"}, {".cpg", ".CPG"}}) {
      fs::path part = fs::path(path).replace_extension(lower);
      if (!fs::is_regular_file(part)) part.replace_extension(upper);
      if (fs::is_regular_file(part)) {
        fs::create_symlink(fs::absolute(part), (gdal_.folder() / source_).replace_extension(lower));
      } else if (is_one_of(lower, ".shx .dbf")) {
        throw InputError({file_}, fmt::format("a shapefile needs {} beside it",
                                              cited(part.replace_extension(lower).filename().string())));
      }
    }
  }

  /// The text is UTF-8 by now, whatever its declaration says.
  void put(std::string_view markup) const {
    markup.remove_prefix(markup.find('<'));
    if (markup.starts_with("<?xml")) markup.remove_prefix(markup.find('>') + 1);
    gdal_.put(source_, R"(<?xml version="1.0" encoding="UTF-8"?>)" + std::string(markup));
  }

  [[nodiscard]] Text text(const Sought& sought, const std::string& wanted) const {
    const std::vector<LayerInfo> layers = layers_in(gdal_, source_, sought, format_.driver == "LIBKML");
    if (format_.extension == ".shp" && sought.is_points()) refuse_edges_of_ours(layers);
    const LayerInfo layer = choose_layer(layers, sought, wanted, file_);
    if (layers.size() > 1 && layer.name.starts_with('-'))
      throw InputError({file_}, fmt::format("GDAL takes {} for an option; rename that layer", cited(layer.name)));
    const Arguments selection = layers.size() > 1 ? Arguments{source_, layer.name} : Arguments{source_};
    return is_table() ? table(selection) : features(selection, layer);
  }

 private:
  [[nodiscard]] bool is_table() const { return format_.extension == ".xlsx"; }

  void refuse_edges_of_ours(const std::vector<LayerInfo>& layers) const {
    const fs::path vertices = vertices_shapefile(file_);
    if (layers.empty() || layers[0].geometry.find("Line") == std::string::npos || !fs::exists(vertices)) return;
    throw InputError({file_}, "this shapefile holds edges; the points are in " + cited(vertices.filename().string()));
  }

  /// Has ogr2ogr write the file `name` from the `selection`.
  [[nodiscard]] Text converted(Arguments arguments, const std::string& name, const Arguments& selection) const {
    arguments.push_back(name);
    arguments.insert(arguments.end(), selection.begin(), selection.end());
    gdal_.ogr2ogr(std::move(arguments));
    if (fs::file_size(gdal_.folder() / name) > limit::file_bytes)
      throw InputError({file_}, "as text it is larger than the limit of 1 GiB");
    return decode_text(file_, bytes_of(gdal_.folder() / name));
  }

  /// All cells as they stand, so that the table's reader finds the title and the header.
  [[nodiscard]] Text table(const Arguments& selection) const {
    Text text = converted({"--config", "OGR_XLSX_HEADERS", "DISABLE", "--config", "OGR_XLSX_FIELD_TYPES", "STRING",
                           "-f", "CSV", "-lco", "STRING_QUOTING=IF_NEEDED"},
                          "out.csv", selection);
    text.content.erase(0, text.content.find('\n') + 1);  // the headings that GDAL makes up
    return text;
  }

  [[nodiscard]] Text features(const Arguments& selection, const LayerInfo& layer) const {
    // Every point of KML and GPX may have an altitude, which nobody means as a third dimension.
    Text text = converted({"-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", "-nlt", "CONVERT_TO_LINEAR", "-dim",
                           is_markup_ ? "XY" : "XYZ"},
                          "out.geojson", selection);
    const bool has_geometry = layer.geometry != "None";
    std::string content = !has_geometry ? "["
                                        : fmt::format(R"({{"type": "FeatureCollection", "crs": {}, "features": [)",
                                                      json_string(layer.crs));
    std::string_view separator;
    parse_json(text, {[](const std::string& key) { return key == "features"; },
                      [&](const std::string&, Json feature, std::size_t) {
                        tidy(feature["properties"]);
                        content.append(std::exchange(separator, ",\n"))
                            .append((has_geometry ? feature : feature["properties"]).dump());
                      },
                      [](const Json&, std::size_t) {}});
    text.content = std::move(content) + (has_geometry ? "]}" : "]");
    return text;
  }

  void tidy(Json& properties) const {
    if (is_markup_ && properties.is_object()) {
      for (const std::string_view field : words_of(markup_fields)) properties.erase(std::string(field));
    }
    // In a result of ours, a format without booleans has turned this into a number or a word.
    if (properties.contains("id") && properties.contains("weight") &&
        is_one_of(text_of(member(properties, "terminal")), "0 false"))
      properties["terminal"] = false;
  }

  std::string file_;
  const Signature& format_;
  bool is_markup_;
  std::string source_;  // its name in GDAL's folder
  Gdal gdal_;
};

Text text_with(const Sought& sought, const fs::path& path, const std::string& layer, const Monitor& monitor) {
  Text text;
  try {
    text = read_text(path);
  } catch (const FileError&) {
    // It refuses a binary file at its first bytes, so a text file is opened only once.
    const Signature* format = binary_format_of(path);
    if (format == nullptr) throw;
    const Conversion conversion(path.string(), *format, fs::file_size(path), monitor);
    conversion.link(path);
    return conversion.text(sought, layer);
  }
  const Signature* format = signature_of(text.content, text.name);
  if (format == nullptr || !is_one_of(format->extension, ".kml .gpx")) {
    if (!layer.empty())
      refuse(text, 1,
             phrase("{} applies to GIS files and workbooks, and this is neither",
                    OptionMention{std::string(sought.option)}));
    return text;
  }
  const Conversion conversion(text.name, *format, text.content.size(), monitor);
  conversion.put(text.content);
  return conversion.text(sought, layer);
}

}  // namespace

Text open_points(const fs::path& path, const Settings& settings, const Monitor& monitor) {
  return text_with({"Point", "points", option::layer.name}, path, settings.text(option::layer), monitor);
}

Text open_polygons(const fs::path& path, const Option& option, const std::string& wanted, const Monitor& monitor) {
  return text_with({"Polygon", "polygons", option.layer_option}, path, wanted, monitor);
}

}  // namespace wsmt
