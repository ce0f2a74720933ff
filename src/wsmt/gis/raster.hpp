// Opening a raster in any format.
#pragma once

#include <filesystem>

#include "wsmt/core/layer.hpp"

namespace wsmt {

/// ESRI ASCII grids are read natively, and all else by GDAL. `band` is a number, a name, or empty for the first.
Layer open_raster(const std::filesystem::path& path, const Option& option, const std::string& band,
                  const Monitor& monitor);

}  // namespace wsmt
