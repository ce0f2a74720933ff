// The polygons of GeoJSON, with their properties.
#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/json/features.hpp"
#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

class LayerReader {
 public:
  LayerReader(const Text& text, const Option& option) : text_(text), layer_{std::string(option.name), text.name} {}

  Layer read() && {
    if (!is_json(text_))
      text_.fail(1, plural() + " must be GeoJSON, a GeoPackage, a shapefile or KML, and this is none of them");
    parse_json(text_, {[](const std::string& key) { return key == "features"; },
                       [&](const std::string&, const Json& item, std::size_t line) { read_feature(item, line); },
                       [&](const Json& root, std::size_t line) { read_document(root, line); }});
    if (layer_.features.empty() && skipped_ > 0)
      text_.fail(first_skipped_, "there are points or empty features in it, but no polygons");
    if (layer_.features.empty()) warn(1, phrase("there are no {} in it", plural()));
    if (skipped_ > 0)
      warn(first_skipped_, phrase("points and empty features are no {}; {} skipped", plural(), skipped_));
    return std::move(layer_);
  }

 private:
  [[nodiscard]] const std::string& plural() const { return layer_.option; }
  void warn(std::size_t line, Message text) {
    layer_.remarks.push_back({Remark::Kind::warning, {text_.name, line}, std::move(text)});
  }
  [[noreturn]] void fail(const Message& cause) const { throw InputError(feature_.location, cause); }

  void read_document(const Json& root, std::size_t line) {
    if (root.is_array()) return;
    if (!is_geojson(root) || (member(root, "type") == "FeatureCollection" && !member(root, "features").is_array()))
      text_.fail(line, "this JSON is no GeoJSON; expected a FeatureCollection of polygons");
    if (const Json& crs = member(root, "crs"); !crs.is_null()) {
      const std::string name = crs_named(name_of_crs(crs)).name;
      if (!layer_.crs.empty() && name != layer_.crs)
        text_.fail(line, fmt::format("this crs differs from an earlier one; all {} must be in one system", plural()));
      layer_.crs = name;
    }
    if (member(root, "type") != "FeatureCollection") read_feature(root, line);
  }

  void read_feature(const Json& item, std::size_t line) {
    feature_ = {{text_.name, line, ++count_}};
    const Json& properties = member(item, "properties");
    if (properties.is_object()) {
      for (const auto& entry : properties.items())
        feature_.properties.emplace_back(entry.key(), text_of(entry.value()));
    }
    feature_.location.name = feature_.property("name");
    const bool is_feature = member(item, "type") == "Feature" || item.contains("geometry");
    if (!is_feature && !is_geojson(item)) fail("it is neither a feature nor a geometry");
    read_geometry(is_feature ? member(item, "geometry") : item);
    if (feature_.polygons.empty()) {
      if (skipped_++ == 0) first_skipped_ = line;
      return;
    }
    if (!properties.is_null() && !properties.is_object()) fail("its properties must be an object");
    layer_.features.push_back(std::move(feature_));
  }

  void read_geometry(const Json& geometry) {
    const Json& type = member(geometry, "type");
    if (geometry.is_null() || type == "Point" || type == "MultiPoint") return;
    if (type != "Polygon" && type != "MultiPolygon" && type != "GeometryCollection")
      fail(phrase("it is a {}, but only polygons can be {}; give a line some width by a buffer", cited(text_of(type)),
                  plural()));
    const Json& parts = member(geometry, type == "GeometryCollection" ? "geometries" : "coordinates");
    if (!parts.is_array()) fail("its geometry has no list of coordinates");
    if (type == "Polygon") return read_polygon(parts);
    for (const Json& part : parts) type == "MultiPolygon" ? read_polygon(part) : read_geometry(part);
  }

  void read_polygon(const Json& rings) {
    const auto is_position = [](const Json& p) {
      return p.is_array() && p.size() >= 2 && p.size() <= 4 && p[0].is_number() && p[1].is_number();
    };
    std::vector<Ring> polygon;
    for (const Json& ring : rings) {
      if (!ring.is_array() || !std::all_of(ring.begin(), ring.end(), is_position))
        fail("a polygon must be a list of rings, and each ring a list of positions [x, y]");
      Ring& corners = polygon.emplace_back();
      for (const Json& p : ring) corners.push_back({p[0].get<double>(), p[1].get<double>()});
    }
    if (!polygon.empty()) feature_.polygons.push_back(std::move(polygon));
  }

  const Text& text_;
  Layer layer_;
  Feature feature_;  // the one in hand
  std::size_t count_ = 0;
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
};

}  // namespace

Layer read_layer(const Text& text, const Option& option) { return LayerReader(text, option).read(); }

}  // namespace wsmt
