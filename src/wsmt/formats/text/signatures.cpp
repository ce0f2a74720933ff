#include "wsmt/formats/text/signatures.hpp"

#include <algorithm>
#include <array>

#include "wsmt/formats/text.hpp"

namespace wsmt {
namespace {

using namespace std::string_view_literals;

constexpr auto by_name = "give it to wsmt-run or wsmt2fe by its file name"sv;
constexpr auto as_csv = "save the points as CSV"sv;
constexpr auto with_gdal = "convert it with ogr2ogr -f GPKG, or save the points as CSV"sv;
constexpr auto unpack = "unpack it first"sv;
constexpr auto no_points = "it holds no points to join"sv;
constexpr auto open_shp = "give the .shp file instead"sv;

struct Binary {
  std::string_view magic;
  std::string_view extensions;  // if empty, any
  Signature signature;
};

/// The first that fits holds.
constexpr std::array binaries{
    Binary{"SQLite format 3\0"sv, ".db .sqlite .sqlite3 .mbtiles", {"an SQLite database", with_gdal}},
    Binary{"SQLite format 3\0"sv, "", {"a GeoPackage", by_name, "GPKG", ".gpkg"}},
    Binary{"\0\0\x27\x0a"sv, ".shx", {"the index of a shapefile", open_shp}},
    Binary{"\0\0\x27\x0a"sv, "", {"a shapefile", by_name, "ESRI Shapefile", ".shp"}},
    Binary{"\x03", ".dbf", {"a dBASE table", "if it belongs to a shapefile, give the .shp file; else save it as CSV"}},
    Binary{"PK\3\4", ".xlsx .xlsm", {"an xlsx workbook", by_name, "XLSX", ".xlsx"}},
    Binary{"PK\3\4", ".kmz", {"a KMZ file", by_name, "LIBKML", ".kmz"}},
    Binary{"PK\3\4", ".ods", {"an OpenDocument workbook", "save the points as xlsx or CSV"}},
    Binary{"PK\3\4", "", {"a zip archive", by_name, "ESRI Shapefile", ".zip"}},
    Binary{"\xd0\xcf\x11\xe0", "", {"an old Excel workbook", "save the points as xlsx or CSV"}},
    Binary{"\x1f\x8b", "", {"a gzip archive", unpack}},
    Binary{"\xfd"
           "7zXZ",
           "",
           {"an xz archive", unpack}},
    Binary{"7z\xbc\xaf", "", {"a 7z archive", unpack}},
    Binary{"PAR1\x15", "", {"a Parquet file", as_csv}},
    Binary{"fgb\3", "", {"a FlatGeobuf file", with_gdal}},
    Binary{"\x93NUMPY", "", {"a NumPy array", "save it with numpy.savetxt"}},
    Binary{"MATLAB 5.0 MAT", "", {"a MAT-file", "save the matrix with save -ascii"}},
    Binary{"%PDF-", "", {"a PDF document", as_csv}},
    Binary{"\x89PNG", "", {"a PNG picture", as_csv}},
    Binary{"II*\0"sv, "", {"a raster", no_points}},
    Binary{"II+\0"sv, "", {"a raster", no_points}},
    Binary{"MM\0*"sv, "", {"a raster", no_points}},
    Binary{"MM\0+"sv, "", {"a raster", no_points}},
    Binary{"EHFA_HEADER_TAG", "", {"a raster", no_points}},
    Binary{"ncols ", "", {"a raster", no_points}},
    Binary{"NCOLS ", "", {"a raster", no_points}},
    Binary{"", ".dxf .dwg", {"a CAD drawing", with_gdal}},
};

/// By the root element.
constexpr std::array<std::pair<std::string_view, Signature>, 8> markups{{
    {"vrtdataset", {"a raster", no_points}},
    {"kml", {"KML", by_name, "LIBKML", ".kml"}},
    {"gpx", {"GPX", by_name, "GPX", ".gpx"}},
    {"osm", {"OpenStreetMap XML", with_gdal}},
    {"featurecollection", {"GML", with_gdal}},
    {"html", {"a web page", "download the data itself, or save the points as CSV"}},
    {"svg", {"an SVG picture", "give the points, or a result saved as .json or .fe"}},
    {"", {"XML, but neither KML nor GPX", with_gdal}},
}};

/// Its name in lower case and without a prefix; nothing if the text is no markup.
std::optional<std::string> root_element(std::string_view text) {
  bool is_declared = false;
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    if (!text.starts_with('<')) return is_declared ? std::optional<std::string>("") : std::nullopt;
    if (!text.starts_with("<?") && !text.starts_with("<!")) break;
    is_declared = true;
    const std::size_t end = text.starts_with("<!--") ? text.find("-->") : text.find('>');
    if (end == std::string_view::npos) return "";
    text.remove_prefix(text.find('>', end) + 1);
  }
  const std::string_view name = text.substr(1, text.find_first_of(" \t\r\n>/") - 1);
  std::string local = lower_case(name.substr(name.find(':') + 1));
  const bool is_known = !local.empty() && std::ranges::count(markups, local, &decltype(markups)::value_type::first) > 0;
  if (is_known) return local;
  return is_declared || text.substr(0, 4096).find("</") != std::string_view::npos ? std::optional<std::string>("")
                                                                                  : std::nullopt;
}

}  // namespace

std::string Signature::refusal_for_layer(std::string_view needed) const {
  std::string_view way = "give GeoJSON, a GeoPackage, a shapefile or KML";
  if (remedy == unpack || remedy == open_shp) way = remedy;
  if (remedy == with_gdal) way = "convert it with ogr2ogr -f GPKG";
  if (remedy == no_points && needed.starts_with("polygons"))
    way =
        "give it as the cost raster instead; or gdal_polygonize.py RASTER zones.gpkg makes some, with the cells' "
        "values in the property DN";
  return "this is " + std::string(title) + ", but " + std::string(needed) + " are needed; " + std::string(way);
}

const Signature* signature_of(std::string_view start, std::string_view name) {
  const std::string extension = lower_case(std::filesystem::path(name).extension().string());
  for (const Binary& binary : binaries) {
    if (start.starts_with(binary.magic) && (binary.extensions.empty() || is_one_of(extension, binary.extensions)))
      return &binary.signature;
  }
  const std::optional<std::string> root = root_element(start);
  return root ? &std::ranges::find(markups, *root, &decltype(markups)::value_type::first)->second : nullptr;
}

}  // namespace wsmt
