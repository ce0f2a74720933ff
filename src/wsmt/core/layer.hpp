// The features of a GIS file, as read. A model says what they mean.
#pragma once

#include "wsmt/core/option.hpp"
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

  /// Those of the properties of all features, sorted.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool has_lines() const;
};

/// A number, or infinity for a word such as "barrier".
std::optional<double> parse_cost(std::string_view text);

}  // namespace wsmt
