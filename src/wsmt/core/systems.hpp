// Which coordinate system a layer is in.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/earth/conversion.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt {

/// Its name, or nothing if it is that of the points. See `Layer`; the box holds all of that.
std::string system_of_layer(const std::string& crs, bool is_plain_geojson, const Box& box, const Chart* chart);

/// Throws `InputError` if there is no way to the chart. `plural` says what the layer holds.
Conversion conversion_to(const Chart* chart, const std::string& system, const std::string& file,
                         std::string_view plural);

void warn_of_datum(const Conversion& conversion, const std::string& file, std::vector<Remark>& remarks);

/// For a layer that is probably in another system than it is taken for.
void warn_of_far_layer(const std::string& file, std::string_view plural, std::vector<Remark>& remarks);

/// Of the rings of a polygon, or of lines.
void require_usable_coordinates(const std::vector<Polyline>& lines, const SourceLocation& location);

/// Refuses corners that cannot be in a system of angles.
void keep_on_globe(std::span<Point> corners, const Crs& crs, const SourceLocation& location);

}  // namespace wsmt
