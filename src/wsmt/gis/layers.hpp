// The layers of a GIS file, and choosing one.
#pragma once

#include "wsmt/gis/gdal.hpp"

namespace wsmt {

struct Layer {
  std::string name;
  std::string geometry{};  // as ogrinfo says: "Point", "3D Multi Point", "None"
  std::size_t features = 0;
  std::string crs{};  // well-known text, or nothing
};

/// With `only_points`, other features are not counted.
std::vector<Layer> layers_in(const Gdal& gdal, const std::string& source, bool only_points);

/// The layer named `wanted`, or else the only one that may hold points. A refusal in the name of `file` lists them.
Layer choose_layer(const std::vector<Layer>& layers, const std::string& wanted, const std::string& file);

}  // namespace wsmt
