// The features of a GIS file, or a raster, as read. A model says what they mean.
#pragma once

#include <map>

#include "wsmt/core/option.hpp"
#include "wsmt/core/raster.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt {

struct Feature {
  SourceLocation location;
  Polygons polygons{};
  std::vector<Polyline> lines{};
  /// Keys and values. Null is an empty value.
  std::vector<std::pair<std::string, std::string>> properties{};

  /// Empty if there is none. The key may be in another case, as shapefiles often have capitals.
  [[nodiscard]] std::string property(std::string_view key) const;
};

/// A value that a layer may have, and its cost, which is infinite for a barrier.
struct CostClass {
  std::string value;
  double cost;
  /// Without a file, it was written out in the option.
  SourceLocation location{};
};

struct Layer {
  /// The name of the option that gave it.
  std::string option;
  std::string file;
  /// The coordinate system, if the file names one.
  std::string crs{};
  /// It is GeoJSON that says nothing of its system, and so by the standard is in degrees.
  bool is_plain_geojson = false;
  std::vector<Feature> features{};
  std::vector<Remark> remarks{};
  /// The options that were given for this layer alone, and the classes among them.
  Settings settings{};
  std::vector<CostClass> classes{};
  /// In place of features, it may have either. The formula is NaN where it has no value.
  std::optional<Raster> raster{};
  std::function<double(Point)> formula{};

  /// Those of the properties of all features, sorted.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool has_lines() const;
};

/// By which classes match: in any case, and numbers by their value.
std::string class_key(std::string_view value);

/// Names the line of its file, or else the option that has it written out.
[[noreturn]] void refuse_class(const CostClass& one, const Option& option, const Message& cause);

/// By their keys. Refuses one that has two costs.
std::map<std::string, double> costs_of_classes(std::span<const CostClass> classes, const Option& option);

/// A number, or infinity for a word such as "barrier".
std::optional<double> parse_cost(std::string_view text);

}  // namespace wsmt
