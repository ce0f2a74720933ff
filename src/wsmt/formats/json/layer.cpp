// The polygons or lines of GeoJSON, with their properties.
#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/json/features.hpp"
#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

class LayerReader {
 public:
  LayerReader(const Text& text, const Option& option)
      : text_(text),
        plural_(option.plural),
        wanted_(option.geometries()),
        takes_polygons_(option.takes_polygons()),
        takes_lines_(option.takes_lines()),
        layer_{std::string(option.name), text.name, "", true} {}

  Layer read() && {
    if (!is_json(text_))
      text_.fail(1, plural_ +
                        " must be GeoJSON, a GeoPackage, a shapefile or KML, and this is none of them; ogr2ogr -f GPKG "
                        "converts other layers");
    parse_json(text_, {[](const std::string& key) { return key == "features"; },
                       [&](const std::string&, const Json& item, std::size_t line) { read_feature(item, line); },
                       [&](const Json& root, std::size_t line) { read_document(root, line); }});
    const std::string_view other = takes_lines_ ? "polygon" : "line";
    const std::string_view remedy =
        takes_lines_ ? "ogr2ogr -nlt MULTILINESTRING gives their outlines" : "give a line some width by a buffer";
    if (layer_.features.empty() && first_other_)
      throw InputError(*first_other_, phrase("it is a {}, but only {} can be {}; {}", other, wanted_, plural_, remedy));
    if (layer_.features.empty() && skipped_ > 0)
      text_.fail(first_skipped_, fmt::format("there are points or empty features in it, but no {}", wanted_));
    if (first_other_) {
      layer_.remarks.push_back({Remark::Kind::warning, *first_other_,
                                phrase("{}s are no {}, and those of {} feature{} are skipped; {}", other, plural_,
                                       with_other_, with_other_ == 1 ? "" : "s", remedy)});
    }
    if (layer_.features.empty()) warn(1, phrase("there are no {} in it", plural_));
    if (skipped_ > 0)
      warn(first_skipped_, phrase("points and empty features are no {}; {} skipped", plural_, skipped_));
    return std::move(layer_);
  }

 private:
  void warn(std::size_t line, Message text) {
    layer_.remarks.push_back({Remark::Kind::warning, {text_.name, line}, std::move(text)});
  }
  [[noreturn]] void fail(const Message& cause) const { throw InputError(feature_.location, cause); }

  void read_document(const Json& root, std::size_t line) {
    if (root.is_array()) return;
    if (!is_geojson(root) || (member(root, "type") == "FeatureCollection" && !member(root, "features").is_array()))
      text_.fail(line, fmt::format("this JSON is no GeoJSON; expected a FeatureCollection of {}", wanted_));
    take_crs(member(root, "crs"), line);
    if (member(root, "type") != "FeatureCollection") read_feature(root, line);
  }

  void take_crs(const Json& crs, std::size_t line) {
    if (crs.is_null()) return;
    const std::string name = crs_named(name_of_crs(crs)).name;
    if (!layer_.crs.empty() && name != layer_.crs)
      text_.fail(line, fmt::format("this crs differs from an earlier one; all {} must be in one system", plural_));
    layer_.crs = name;
    layer_.is_plain_geojson = false;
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
    const Json& geometry = is_feature ? member(item, "geometry") : item;
    take_crs(member(geometry, "crs"), line);
    try {
      add_parts_of(geometry, feature_);
    } catch (const std::invalid_argument& error) {
      fail(error.what());
    }
    const bool has_other = (!takes_polygons_ && !std::exchange(feature_.polygons, {}).empty()) ||
                           (!takes_lines_ && !std::exchange(feature_.lines, {}).empty());
    if (has_other && with_other_++ == 0) first_other_ = feature_.location;
    if (feature_.polygons.empty() && feature_.lines.empty()) {
      if (!has_other && skipped_++ == 0) first_skipped_ = line;
      return;
    }
    if (!properties.is_null() && !properties.is_object()) fail("its properties must be an object");
    layer_.features.push_back(std::move(feature_));
  }

  const Text& text_;
  std::string plural_;
  std::string_view wanted_;
  bool takes_polygons_;
  bool takes_lines_;
  Layer layer_;
  Feature feature_;  // the one in hand
  std::size_t count_ = 0;
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
  std::size_t with_other_ = 0;  // features that have the other kind of geometry
  std::optional<SourceLocation> first_other_;
};

}  // namespace

Layer read_layer(const Text& text, const Option& option) { return LayerReader(text, option).read(); }

}  // namespace wsmt
