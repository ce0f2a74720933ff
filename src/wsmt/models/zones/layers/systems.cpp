#include "wsmt/models/zones/layers/systems.hpp"

#include <utility>

#include "wsmt/earth/date_line.hpp"

namespace wsmt::zones {
namespace {

/// Files of the whole world often pass a pole by a rounding error.
constexpr double beyond_pole = 1e-6;

bool may_be_angles(Point corner, double unit) {
  return std::abs(unit * corner.x) <= 360 + beyond_pole && std::abs(unit * corner.y) <= 90 + beyond_pole;
}

void keep_on_globe(Polygon& polygon, const Crs& crs, const SourceLocation& location) {
  for (Ring& ring : polygon) {
    for (Point& corner : ring) {
      if (crs.is_tsplibs() ? !is_on_globe(crs.to_lonlat(corner)) : !may_be_angles(corner, crs.unit)) {
        throw InputError(location,
                         fmt::format("its corner ({:.10g}, {:.10g}) is not on the globe, though the file is taken "
                                     "for degrees; name its own system, as with ogr2ogr -a_srs",
                                     corner.x, corner.y));
      }
      if (!crs.is_tsplibs()) corner.y = std::clamp(corner.y, -90 / crs.unit, 90 / crs.unit);
    }
  }
}

}  // namespace

std::string system_of(const ZoneLayer& layer, const Chart* chart) {
  if (!layer.crs.empty() || !layer.is_plain_geojson || layer.parts.empty()) return layer.crs;
  Box box;
  for (const ZoneLayer::Part& part : layer.parts) box = joint_box(box, box_of_rings(part.polygon));
  return may_be_angles(box.low, 1) && may_be_angles(box.high, 1) && is_on_earth(chart) ? wgs84().name : "";
}

Conversion conversion_of(const ZoneLayer& layer, const Chart* chart) {
  const std::string system = layer.parts.empty() ? "" : system_of(layer, chart);
  try {
    return {system, chart};
  } catch (const std::invalid_argument& need) {
    throw InputError({layer.file}, fmt::format("converting its polygons from {} to {} needs {}", cited(system),
                                               cited(chart != nullptr ? chart->crs.name : ""), need.what()));
  }
}

void normalise(ZoneLayer& layer, const Conversion& conversion, std::vector<Remark>& remarks) {
  constexpr double doubtful_width = 20.0 / 360;  // of a turn
  const Crs& crs = conversion.source();
  if (conversion.ignores_datum()) {
    remarks.push_back(
        {Remark::Kind::warning,
         {layer.file},
         fmt::format("its system {} is taken for that of the points, which can be hundreds of metres off; "
                     "converting it needs {}",
                     cited(crs.name), proj::unmet_need())});
  }
  bool has_doubt = false;
  for (auto& [polygon, feature] : layer.parts) {
    const SourceLocation& location = layer.features[feature].location;
    if (!has_usable_coordinates(polygon)) throw InputError(location, "its coordinates must be at most 1e100 in size");
    if (conversion.is_identity()) continue;
    if (crs.holds_angles()) keep_on_globe(polygon, crs, location);
    if (unwrap(polygon, crs.turn()) > doubtful_width * crs.turn() && !std::exchange(has_doubt, true)) {
      remarks.push_back(
          {Remark::Kind::warning, location,
           "a side spans more than 180 degrees, and is taken to cross the date line; if it should not, give "
           "it a corner in its middle"});
    }
  }
}

}  // namespace wsmt::zones
