// The layers of a GIS file, and choosing one.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/gis/gdal.hpp"

namespace wsmt {

struct LayerInfo {
  std::string name;
  std::string geometry{};  // as ogrinfo says: "Point", "3D Multi Point", "None"
  std::size_t features = 0;
  std::string crs{};  // well-known text, or nothing
};

/// What is looked for in a file, in the words of ogrinfo and of the messages.
struct Sought {
  std::string_view type;
  std::string_view plural;
  /// The name of the one that picks a layer.
  std::string_view option;

  [[nodiscard]] bool is_points() const { return type == "Point"; }
};

/// With `only_those`, other features are not counted.
std::vector<LayerInfo> layers_in(const Gdal& gdal, const std::string& source, const Sought& sought, bool only_those);

/// The layer named `wanted`, or else the only one that may hold what is sought. A refusal in the name of `file` lists
/// them.
LayerInfo choose_layer(const std::vector<LayerInfo>& layers, const Sought& sought, const std::string& wanted,
                       const std::string& file);

}  // namespace wsmt
