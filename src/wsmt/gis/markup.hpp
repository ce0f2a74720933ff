// GDAL makes some place of whatever stands for coordinates in KML and GPX, so those are judged first.
#pragma once

#include "wsmt/formats/text.hpp"

namespace wsmt {

/// Refuses coordinates that are no longitudes and latitudes.
void require_kml_coordinates(const Text& text);
void require_gpx_coordinates(const Text& text);

}  // namespace wsmt
