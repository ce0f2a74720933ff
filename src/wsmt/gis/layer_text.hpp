// A layer of a GIS file as text for the readers. Each line is one feature or row.
#pragma once

#include "wsmt/gis/layers.hpp"

namespace wsmt {

/// GeoJSON with a `crs`, in which curves are followed closely; or records, if the layer has no geometry. Of `markup`,
/// which is KML and GPX, the fields that say nothing of a weight are left out, and so are the altitudes unless they are
/// wanted.
std::string features_text(Gdal& gdal, const GisLayer& layer, bool is_markup, bool wants_heights);

/// All cells of a sheet as they stand, as CSV, so that the table's reader finds the title and the header.
std::string sheet_text(Gdal& gdal, const GisLayer& layer);

}  // namespace wsmt
