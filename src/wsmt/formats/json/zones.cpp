// The polygons of GeoJSON, and their costs.
#include <fmt/format.h>

#include <set>

#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/json/features.hpp"
#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/unused_columns.hpp"
#include "wsmt/formats/zone_file.hpp"
#include "wsmt/zones/terrain/polygons.hpp"

namespace wsmt {
namespace {

/// In any case, as shapefiles often have capitals.
const Json& property(const Json& feature, const std::string& key) {
  const Json& properties = member(feature, "properties");
  if (!properties.is_object() || properties.contains(key)) return member(properties, key.c_str());
  for (const auto& [other, value] : properties.items()) {
    if (lower_case(other) == lower_case(key)) return value;
  }
  return member(properties, key.c_str());
}

class ZoneReader {
 public:
  ZoneReader(const Text& text, const ZoneOptions& options)
      : text_(text),
        cost_key_(options.cost_property.empty() ? "cost" : options.cost_property),
        insists_on_key_(!options.cost_property.empty()) {
    file_.name = text.name;
  }

  ZoneFile read() && {
    if (!is_json(text_))
      text_.fail(1, "zones must be GeoJSON, a GeoPackage, a shapefile or KML, and this is none of them");
    parse_json(text_, {[](const std::string& key) { return key == "features"; },
                       [&](const std::string&, const Json& item, std::size_t line) { read_feature(item, line); },
                       [&](const Json& root, std::size_t line) { read_document(root, line); }});
    if (file_.zones.empty() && skipped_ > 0)
      text_.fail(first_skipped_, "there are points or empty features in it, but no polygons");
    if (insists_on_key_ && !file_.zones.empty() &&
        std::ranges::none_of(keys_, [&](const std::string& key) { return lower_case(key) == lower_case(cost_key_); })) {
      text_.fail(
          1, fmt::format("no polygon has the property {}{}", cited(cost_key_),
                         keys_.empty() ? "" : "; they have " + cited_list(std::vector(keys_.begin(), keys_.end()))));
    }
    if (file_.zones.empty()) warn(1, "there are no zones in it");
    if (skipped_ > 0) warn(first_skipped_, fmt::format("points and empty features are no zones; {} skipped", skipped_));
    return std::move(file_);
  }

 private:
  void warn(std::size_t line, const std::string& text) {
    file_.remarks.push_back(FileError::located(text_.name, line, "warning: " + text));
  }
  [[noreturn]] void fail(const std::string& cause) const { text_.fail(line_, fmt::format("{}: {}", title_, cause)); }

  void read_document(const Json& root, std::size_t line) {
    if (root.is_array()) return;
    if (!is_geojson(root) || (member(root, "type") == "FeatureCollection" && !member(root, "features").is_array()))
      text_.fail(line, "this JSON is no GeoJSON; expected a FeatureCollection of polygons");
    if (const Json& crs = member(root, "crs"); !crs.is_null()) {
      const std::string name = crs_named(name_of_crs(crs)).name;
      if (!file_.crs.empty() && name != file_.crs)
        text_.fail(line, "this crs differs from an earlier one; all zones must be in one system");
      file_.crs = name;
    }
    if (member(root, "type") != "FeatureCollection") read_feature(root, line);
  }

  void read_feature(const Json& feature, std::size_t line) {
    line_ = line;
    const std::string name = text_of(property(feature, "name"));
    title_ = fmt::format("feature {}{}", ++features_, name.empty() ? "" : fmt::format(" ({})", cited(name)));
    const bool is_feature = member(feature, "type") == "Feature" || feature.contains("geometry");
    if (!is_feature && !is_geojson(feature)) fail("it is neither a feature nor a geometry");
    const std::size_t first = file_.zones.size();
    read_geometry(is_feature ? member(feature, "geometry") : feature);
    if (file_.zones.size() == first) {
      if (skipped_++ == 0) first_skipped_ = line;
      return;
    }
    const double cost = cost_of(feature);
    for (Zone& zone : std::span(file_.zones).subspan(first)) zone.cost = cost;
  }

  double cost_of(const Json& feature) {
    const Json& properties = member(feature, "properties");
    if (!properties.is_null() && !properties.is_object()) fail("its properties must be an object");
    for (const auto& item : properties.items()) keys_.insert(item.key());
    const std::string barrier = lower_case(trimmed(text_of(property(feature, "barrier"))));
    if (is_one_of(barrier, "true 1 1.0 yes t y")) return infinity;
    if (!barrier.empty() && !is_one_of(barrier, "false 0 0.0 no f n"))
      fail(fmt::format("\"barrier\" must be true or false, and is {}", cited(barrier)));
    const std::string written(trimmed(text_of(property(feature, cost_key_))));
    if (written.empty()) return infinity;
    const double cost = parse_number(written).value_or(0);
    if (!zones::is_cost_factor(cost))
      fail(fmt::format("its cost must be a positive number, from 1e-9 to 1e9, and is {}; for a barrier, leave it out",
                       cited(written)));
    return cost;
  }

  void read_geometry(const Json& geometry) {
    const Json& type = member(geometry, "type");
    if (geometry.is_null() || type == "Point" || type == "MultiPoint") return;
    if (type != "Polygon" && type != "MultiPolygon" && type != "GeometryCollection")
      fail(fmt::format("it is a {}, but only polygons can be zones; give a line some width by a buffer",
                       cited(text_of(type))));
    const Json& parts = member(geometry, type == "GeometryCollection" ? "geometries" : "coordinates");
    if (!parts.is_array()) fail("its geometry has no list of coordinates");
    if (type == "Polygon") return read_polygon(parts);
    for (const Json& part : parts) type == "MultiPolygon" ? read_polygon(part) : read_geometry(part);
  }

  void read_polygon(const Json& rings) {
    const auto is_position = [](const Json& p) {
      return p.is_array() && p.size() >= 2 && p.size() <= 4 && p[0].is_number() && p[1].is_number();
    };
    Zone zone{infinity, {}, FileError::located(text_.name, line_, title_)};
    for (const Json& ring : rings) {
      if (!ring.is_array() || !std::all_of(ring.begin(), ring.end(), is_position))
        fail("a polygon must be a list of rings, and each ring a list of positions [x, y]");
      Ring& corners = zone.rings.emplace_back();
      for (const Json& p : ring) corners.push_back({p[0].get<double>(), p[1].get<double>()});
      corners_ += zones::corners_of(corners);
    }
    if (corners_ > most_zone_corners)
      fail(fmt::format("the zones have more corners than the limit of {}; simplify or clip them", most_zone_corners));
    if (!zone.rings.empty()) file_.zones.push_back(std::move(zone));
  }

  const Text& text_;
  std::string cost_key_;
  bool insists_on_key_;
  ZoneFile file_;
  std::set<std::string> keys_;
  std::size_t features_ = 0;
  std::size_t corners_ = 0;
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
  std::size_t line_ = 1;  // of the feature in hand
  std::string title_;
};

}  // namespace

ZoneFile parse_zones(const Text& text, const ZoneOptions& options) { return ZoneReader(text, options).read(); }

}  // namespace wsmt
