// The rasters that need no GDAL.
#pragma once

#include "wsmt/core/layer.hpp"
#include "wsmt/formats/text.hpp"

namespace wsmt {

/// Goes by the first bytes of a file, in any encoding.
bool starts_ascii_grid(std::string_view bytes);

/// An ESRI ASCII grid. Its header is read now, and its values with each window.
Raster read_ascii_grid(Text text);

/// An array in memory: a line with the rows, the columns and GDAL's six numbers of the transform; a line with the
/// coordinate system; and then the values as doubles.
Layer read_array(const std::string& name, std::shared_ptr<const std::string> content);

/// Refuses a raster without cells, or whose cells have no area or no place.
void require_placed(const Raster& raster, const SourceLocation& location);

}  // namespace wsmt
