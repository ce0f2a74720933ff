#include "wsmt/formats/json/features.hpp"

#include <fmt/format.h>

#include "wsmt/formats/json/tables.hpp"

namespace wsmt {
namespace {

/// Of a number, or a string that holds one; otherwise NaN.
double value_of(const Json& cell) {
  return cell.is_number() ? cell.get<double>() : parse_number(trimmed(text_of(cell))).value_or(std::nan(""));
}

Polyline positions_in(const Json& list, const char* refusal) {
  const auto is_position = [](const Json& p) {
    return p.is_array() && p.size() >= 2 && p.size() <= 4 && p[0].is_number() && p[1].is_number();
  };
  if (!list.is_array() || !std::all_of(list.begin(), list.end(), is_position)) throw std::invalid_argument(refusal);
  Polyline points;
  points.reserve(list.size());
  for (const Json& p : list) points.push_back({p[0].get<double>(), p[1].get<double>()});
  return points;
}

void add_polygon(const Json& rings, Polygons& polygons) {
  Polygon polygon;
  for (const Json& ring : rings)
    polygon.push_back(
        positions_in(ring, "a polygon must be a list of rings, and each ring a list of positions [x, y]"));
  if (!polygon.empty()) polygons.push_back(std::move(polygon));
}

void add_line(const Json& positions, std::vector<Polyline>& lines) {
  Polyline line = positions_in(positions, "a line must be a list of positions [x, y]");
  if (line.size() > 1) lines.push_back(std::move(line));
}

}  // namespace

void add_parts_of(const Json& geometry, Feature& feature) {
  const std::string type = text_of(member(geometry, "type"));
  if (geometry.is_null() || type == "Point" || type == "MultiPoint") return;
  if (!is_one_of(type, "LineString Polygon MultiLineString MultiPolygon GeometryCollection"))
    throw std::invalid_argument(fmt::format("{} is no type of geometry in GeoJSON", cited(type)));
  const Json& parts = member(geometry, type == "GeometryCollection" ? "geometries" : "coordinates");
  if (!parts.is_array()) throw std::invalid_argument("its geometry has no list of coordinates");
  if (type == "Polygon") return add_polygon(parts, feature.polygons);
  if (type == "LineString") return add_line(parts, feature.lines);
  for (const Json& part : parts) {
    if (type == "MultiPolygon") add_polygon(part, feature.polygons);
    if (type == "MultiLineString") add_line(part, feature.lines);
    if (type == "GeometryCollection") add_parts_of(part, feature);
  }
}

std::string name_of_crs(const Json& crs) {
  if (crs.is_string()) return text_of(crs);
  const Json& properties = member(crs, "properties");
  if (const Json& code = member(properties, "code"); !code.is_null()) return "EPSG:" + text_of(code);
  for (const char* key : {"name", "urn", "href"}) {
    if (member(properties, key).is_string()) return text_of(member(properties, key));
  }
  return crs.dump();
}

bool is_geojson(const Json& value) {
  const Json& type = member(value, "type");
  return type == "Feature" || type == "FeatureCollection" ||
         (type.is_string() && (member(value, "coordinates").is_array() || value.contains("geometries")));
}

void FeatureReader::read(const Json& value, std::size_t line) {
  has_read_ = true;
  take_crs(member(value, "crs"), line);
  const Json& type = member(value, "type");
  if (type == "Feature") return read_feature(value, line);
  if (type != "FeatureCollection") return read_geometry(value, {}, line);
  for (const Json& feature : member(value, "features")) read_feature(feature, line);
}

void FeatureReader::read_feature(const Json& feature, std::size_t line) {
  has_read_ = true;
  if (member(member(feature, "properties"), "terminal") == false) {
    note_edge(feature);
    return records_.sites().skip_other_than_terminal();
  }
  if (member(feature, "type").is_null() && member(feature, "geometry").contains("x"))
    text_.fail(line, "this is Esri JSON; ask the service for f=geojson, or convert it with ogr2ogr -f GeoJSON");
  take_crs(member(member(feature, "geometry"), "crs"), line);
  read_geometry(member(feature, "geometry"), feature, line);
}

void FeatureReader::read_geometry(const Json& geometry, const Json& feature, std::size_t line) {
  const Json& type = member(geometry, "type");
  const Json& coordinates = member(geometry, "coordinates");
  if (const std::optional<Point> centroid = centroid_of(geometry, line))
    return read_geometry({{"type", "Point"}, {"coordinates", {centroid->x, centroid->y}}}, feature, line);
  if (type == "GeometryCollection" && !member(geometry, "geometries").empty()) {
    for (const Json& part : member(geometry, "geometries")) read_geometry(part, feature, line);
    return;
  }
  if (!type.is_null() && type != "Point" && type != "MultiPoint")
    return records_.sites().is_no_point(line, "a " + cited(text_of(type)), type == "Polygon" || type == "MultiPolygon");
  const auto is_null = [](const Json& value) { return value.is_null(); };
  if (type.is_null() || std::all_of(coordinates.begin(), coordinates.end(), is_null))
    return records_.sites().lacks_point(line, "this feature has no coordinates");
  const Record properties = record_of(member(feature, "properties"), line);
  const std::string id = text_of(member(feature, "id"));
  SiteCollector::Site site = records_.site_of(properties);
  if (site.name.empty()) site.name = id;
  if (site.id.empty()) site.id = id;
  for (const Json& position : type == "Point" ? Json::array({coordinates}) : coordinates) {
    if (!position.is_array() || position.size() < 2 || position.size() > 4)
      text_.fail(line, "a position must be [x, y]");
    Coordinates at{{number_in(text_, line, position[0], "x"), number_in(text_, line, position[1], "y")}};
    if (position.size() > 2) at.z = number_in(text_, line, position[2], "z");
    records_.add_position(at, site);
  }
}

std::optional<Point> FeatureReader::centroid_of(const Json& geometry, std::size_t line) const {
  if (!records_.sites().takes_centroids() || member(geometry, "type").is_null()) return std::nullopt;
  Feature feature;
  try {
    add_parts_of(geometry, feature);
  } catch (const std::invalid_argument& error) {
    text_.fail(line, error.what());
  }
  return records_.sites().centroid_of(std::move(feature.polygons), line);
}

void FeatureReader::take_crs(const Json& crs, std::size_t line) {
  if (crs.is_null()) return;
  const std::string name = name_of_crs(crs);
  const Crs system = crs_named(name);
  if (named_ && named_->crs.name != system.name)
    text_.fail(line, "this crs differs from an earlier one; all points must be in one system");
  // GDAL gives a plane with no place on the Earth a local system, and a file that names none an undefined one.
  const bool is_undefined =
      system.name.empty() && name.find("ENGCRS") == std::string::npos && name.find("LOCAL_CS") == std::string::npos;
  if (!named_) named_ = {is_undefined ? StatedCrs::By::omission : StatedCrs::By::name, system, line};
}

/// An edge of ours gives its length. In a result that was made in the plane, that is the distance between its ends.
void FeatureReader::note_edge(const Json& feature) {
  const double length = value_of(member(member(feature, "properties"), "length"));
  const Json& ends = member(member(feature, "geometry"), "coordinates");
  if (std::isnan(length) || !member(feature, "properties").contains("from") || !ends.is_array() || ends.size() != 2 ||
      !ends[0].is_array() || !ends[1].is_array() || ends[0].size() < 2 || ends[0].size() != ends[1].size())
    return;
  double square = 0;
  for (std::size_t axis = 0; axis < ends[0].size(); ++axis)
    square += std::pow(value_of(ends[0][axis]) - value_of(ends[1][axis]), 2);
  constexpr double rounding = 1e-3;  // by a GIS that the file may have passed through
  if (square > 0) plane_votes_ += std::abs(std::sqrt(square) - length) < rounding * length ? 1 : -1;
}

StatedCrs FeatureReader::stated_crs() const {
  return named_.value_or(StatedCrs{plane_votes_ > 0 ? StatedCrs::By::result : StatedCrs::By::custom});
}

}  // namespace wsmt
