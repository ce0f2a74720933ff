// The layers of a GIS file, and choosing one.
#pragma once

#include <algorithm>

#include "wsmt/gis/gdal.hpp"

namespace wsmt {

enum class GeometryKind { none, points, lines, polygons, mixed };

/// That of one of GDAL's types.
GeometryKind geometry_kind(const Gdal& gdal, unsigned type);

/// It lasts as long as its dataset is open.
struct GisLayer {
  void* handle;
  std::string name;
};

/// What is looked for in a file.
struct Sought {
  /// The kinds of layer that will do, the best first.
  std::vector<GeometryKind> kinds;
  std::string_view plural;
  /// The name of the option that picks a layer, and its value.
  std::string_view option;
  std::string wanted;
  bool wants_heights = false;

  [[nodiscard]] bool takes(GeometryKind kind) const { return std::ranges::count(kinds, kind) > 0; }
};

/// Calls `visit` on the features of a layer until it returns false. Fails if one cannot be read.
void for_features(Gdal& gdal, const GisLayer& layer, const std::function<bool(void*)>& visit);

/// Whether it has a feature of that kind.
bool holds(Gdal& gdal, const GisLayer& layer, GeometryKind kind);

/// The layer that is wanted, or else the only one that holds what is sought. A refusal lists them.
GisLayer choose_layer(Gdal& gdal, const std::vector<GisLayer>& layers, const Sought& sought);

}  // namespace wsmt
