#include "wsmt/gis/layer_text.hpp"

#include <cmath>

#include "wsmt/formats/table/rows.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

/// The fields that GDAL gives to every feature of KML and GPX.
constexpr std::string_view markup_fields =
    "description timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon snippet ele time magvar "
    "geoidheight sat hdop vdop pdop ageofdgpsdata dgpsid route_fid route_point_id track_fid track_seg_id "
    "track_seg_point_id";

/// Of an arc, between two corners. Its chords then stray by 1e-5 of its radius.
constexpr double arc_degrees = 0.5;

/// Bytes that are no UTF-8 stay as they are, for the decoder to judge the whole text.
std::string in_quotes(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : bytes) {
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ') {
      text += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      text += c;
    }
  }
  return text + '"';
}

std::string finite_or_null(double value) { return std::isfinite(value) ? real(value) : "null"; }

void require_small(const Gdal& gdal, const std::string& text) {
  if (text.size() > limit::file_bytes) throw InputError({gdal.file()}, "as text it is larger than the limit of 1 GiB");
}

class FeatureWriter {
 public:
  FeatureWriter(Gdal& gdal, const GisLayer& layer, bool is_markup, bool wants_heights)
      : gdal_(gdal), layer_(layer), keeps_heights_(!is_markup || wants_heights) {
    void* const fields = gdal->layer_fields(layer.handle);
    const bool is_ours = gdal->field_named(fields, "id") >= 0 && gdal->field_named(fields, "weight") >= 0;
    for (int i = 0; i < gdal->field_count(fields); ++i) {
      void* const field = gdal->field(fields, i);
      const std::string name = gdal->field_name(field);
      if (is_markup && is_one_of(name, markup_fields) && !(wants_heights && name == "ele")) continue;
      fields_.push_back({i, in_quotes(name) + ": ", gdal->field_type(field), gdal->field_subtype(field),
                         is_ours && name == "terminal"});
    }
  }

  std::string write() && {
    const bool has_geometry = geometry_kind(gdal_, gdal_->layer_type(layer_.handle)) != GeometryKind::none;
    text_ =
        has_geometry ? R"({"type": "FeatureCollection", "crs": )" + in_quotes(system()) + R"(, "features": [)" : "[";
    for_features(gdal_, layer_, [&](void* feature) {
      if (text_.back() != '[') text_ += ",\n";
      if (has_geometry) {
        text_ += R"({"type": "Feature", "geometry": )";
        add_geometry(gdal_->geometry(feature));
        text_ += R"(, "properties": )";
      }
      add_properties(feature);
      if (has_geometry) text_ += '}';
      require_small(gdal_, text_);
      return true;
    });
    return std::move(text_) + (has_geometry ? "]}" : "]");
  }

 private:
  // Values of OGRFieldType and OGRFieldSubType.
  enum : int { integer = 0, number = 2, date = 9, date_and_time = 11, long_integer = 12, boolean = 1, single = 3 };

  struct Field {
    int index;
    std::string key;
    int type;
    int subtype;
    /// In a result of ours, a format without booleans has turned this into a number or a word.
    bool tells_terminals;
  };

  [[nodiscard]] std::string system() const {
    void* const handle = gdal_->layer_system(layer_.handle);
    return handle == nullptr ? "" : gdal_.text_of_system(handle);
  }

  [[nodiscard]] std::string value_of(void* feature, const Field& field) const {
    if (gdal_->has_value(feature, field.index) == 0) return "null";
    if (field.type == number && field.subtype != single) return finite_or_null(gdal_->real_value(feature, field.index));
    const std::string text = gdal_->text_value(feature, field.index);
    if (field.tells_terminals && is_one_of(text, "0 false")) return "false";
    if (field.type == integer && field.subtype == boolean) return text == "0" ? "false" : "true";
    if (field.type == integer || field.type == long_integer) return std::to_string(std::stoll(text));
    return in_quotes(field.type == date || field.type == date_and_time ? replaced(text, "/", "-") : text);
  }

  void add_properties(void* feature) {
    text_ += '{';
    for (const Field& field : fields_)
      text_ += (&field == fields_.data() ? "" : ", ") + field.key + value_of(feature, field);
    text_ += '}';
  }

  void add_list(int count, const std::function<void(int)>& add) {
    text_ += '[';
    for (int i = 0; i < count; ++i) {
      if (i > 0) text_ += ',';
      add(i);
    }
    text_ += ']';
  }

  void add_position(void* geometry, int i, bool has_height) {
    std::array<double, 3> at{};
    gdal_->point(geometry, i, at.data(), &at[1], &at[2]);
    add_list(has_height ? 3 : 2, [&](int axis) { text_ += finite_or_null(at.at(static_cast<std::size_t>(axis))); });
  }

  /// GDAL marks that in the highest bit of the type, or if there is a measure too, in its thousands.
  [[nodiscard]] bool has_z(void* geometry) const {
    const unsigned type = gdal_->geometry_type(geometry);
    return (type >> 31U) != 0 || type / 1000 % 2 == 1;
  }

  void add_coordinates(void* geometry) {
    const std::string_view type = type_of(geometry);
    if (type == "Point" && gdal_->point_count(geometry) > 0)
      return add_position(geometry, 0, keeps_heights_ && has_z(geometry));
    if (type == "LineString")
      return add_list(gdal_->point_count(geometry), [&](int i) { add_position(geometry, i, false); });
    add_list(gdal_->part_count(geometry), [&](int i) { add_coordinates(gdal_->part(geometry, i)); });
  }

  /// Of a geometry without curves. A surface of faces is taken for its polygons.
  [[nodiscard]] std::string_view type_of(void* geometry) const {
    constexpr unsigned triangle = 17;
    constexpr std::array types{"",           "Point",           "LineString",   "Polygon",
                               "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"};
    const unsigned type = gdal_->flat_type(gdal_->geometry_type(geometry));
    return type < types.size() ? types.at(type) : (type == triangle ? "Polygon" : "MultiPolygon");
  }

  void add_geometry(void* geometry) {
    if (geometry == nullptr) {
      text_ += "null";
      return;
    }
    Gdal::Owned linear(nullptr, gdal_->free_geometry);
    if (gdal_->has_curves(geometry, 0) != 0) {
      linear.reset(geometry = gdal_->linear_geometry(geometry, arc_degrees, nullptr));
      gdal_.require(geometry != nullptr);
    }
    const bool is_collection = type_of(geometry) == "GeometryCollection";
    text_ += fmt::format(R"({{"type": "{}", "{}": )", type_of(geometry), is_collection ? "geometries" : "coordinates");
    if (is_collection) add_list(gdal_->part_count(geometry), [&](int i) { add_geometry(gdal_->part(geometry, i)); });
    if (!is_collection) add_coordinates(geometry);
    text_ += '}';
  }

  Gdal& gdal_;
  const GisLayer& layer_;
  bool keeps_heights_;
  std::vector<Field> fields_;
  std::string text_;
};

}  // namespace

std::string features_text(Gdal& gdal, const GisLayer& layer, bool is_markup, bool wants_heights) {
  return FeatureWriter(gdal, layer, is_markup, wants_heights).write();
}

std::string sheet_text(Gdal& gdal, const GisLayer& layer) {
  const int columns = gdal->field_count(gdal->layer_fields(layer.handle));
  std::string text;
  for_features(gdal, layer, [&](void* feature) {
    std::vector<std::string> cells(static_cast<std::size_t>(columns));
    for (int i = 0; i < columns; ++i) cells[static_cast<std::size_t>(i)] = gdal->text_value(feature, i);
    // Only a cell that stands alone in its row can be meant as a comment.
    const bool may_be_comment =
        std::ranges::count(cells, "") + 1 == columns && cells[0].find('\n') == std::string::npos;
    for (std::string& cell : cells) {
      if (cell.find_first_of(",;|\t\r\n\"#%/") != std::string::npos && !(may_be_comment && opens_comment(cells[0])))
        cell = '"' + replaced(cell, "\"", "\"\"") + '"';
    }
    text += joined(cells, ",") + '\n';
    require_small(gdal, text);
    return true;
  });
  return text;
}

}  // namespace wsmt
