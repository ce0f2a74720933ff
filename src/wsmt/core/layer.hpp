// The features of a GIS file, as read. A model says what they mean.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/geometry/ring.hpp"

namespace wsmt {

struct Feature {
  SourceLocation location;
  /// Each has its outline, and then its holes.
  std::vector<std::vector<Ring>> polygons{};
  /// Keys and values. Null is an empty value.
  std::vector<std::pair<std::string, std::string>> properties{};

  /// Empty if there is none. The key may be in another case, as shapefiles often have capitals.
  [[nodiscard]] std::string property(std::string_view key) const;
};

struct Layer {
  /// The name of the option that gave it, which is also the plural for its features.
  std::string option;
  std::string file;
  /// The coordinate system, if the file names one.
  std::string crs{};
  std::vector<Feature> features{};
  std::vector<Remark> remarks{};
};

}  // namespace wsmt
