#include "wsmt/zones/layers/systems.hpp"

#include <utility>

#include "wsmt/core/systems.hpp"
#include "wsmt/earth/date_line.hpp"

namespace wsmt::zones {

std::string system_of(const ZoneLayer& layer, const Chart* chart) {
  if (!layer.crs.empty() || layer.parts.empty()) return layer.crs;
  Box box;
  for (const ZoneLayer::Part& part : layer.parts) box = joint_box(box, box_of_rings(part.polygon));
  return system_of_layer(layer.crs, layer.is_plain_geojson, box, chart);
}

Conversion conversion_of(const ZoneLayer& layer, const Chart* chart) {
  return conversion_to(chart, layer.parts.empty() ? "" : system_of(layer, chart), layer.file, "polygons");
}

void normalise(ZoneLayer& layer, const Conversion& conversion, std::vector<Remark>& remarks) {
  constexpr double doubtful_width = 20.0 / 360;  // of a turn
  const Crs& crs = conversion.source();
  warn_of_datum(conversion, layer.file, remarks);
  bool has_doubt = false;
  for (auto& [polygon, feature] : layer.parts) {
    const SourceLocation& location = layer.features[feature].location;
    require_usable_coordinates(polygon, location);
    if (conversion.is_identity()) continue;
    for (Ring& ring : polygon) {
      if (crs.holds_angles()) keep_on_globe(ring, crs, location);
    }
    if (unwrap(polygon, crs.turn()) > doubtful_width * crs.turn() && !std::exchange(has_doubt, true)) {
      remarks.push_back(
          {Remark::Kind::warning, location,
           "a side spans more than 180 degrees, and is taken to cross the date line; if it should not, give "
           "it a corner in its middle"});
    }
  }
}

}  // namespace wsmt::zones
