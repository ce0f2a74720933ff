#include "wsmt/core/systems.hpp"

namespace wsmt {
namespace {

/// Files of the whole world often pass a pole by a rounding error.
constexpr double beyond_pole = 1e-6;

bool may_be_angles(Point corner, double unit) {
  return std::abs(unit * corner.x) <= 360 + beyond_pole && std::abs(unit * corner.y) <= 90 + beyond_pole;
}

}  // namespace

std::string system_of_layer(const std::string& crs, bool is_plain_geojson, const Box& box, const Chart* chart) {
  if (!crs.empty() || !is_plain_geojson) return crs;
  return may_be_angles(box.low, 1) && may_be_angles(box.high, 1) && is_on_earth(chart) ? wgs84().name : "";
}

Conversion conversion_to(const Chart* chart, const std::string& system, const std::string& file,
                         std::string_view plural) try {
  return {system, chart};
} catch (const std::invalid_argument& need) {
  throw InputError({file}, fmt::format("converting its {} from {} to {} needs {}", plural, cited(system),
                                       cited(chart != nullptr ? chart->crs.name : ""), need.what()));
}

void warn_of_datum(const Conversion& conversion, const std::string& file, std::vector<Remark>& remarks) {
  if (!conversion.ignores_datum()) return;
  remarks.push_back({Remark::Kind::warning,
                     {file},
                     fmt::format("its system {} is taken for that of the points, which can be hundreds of metres off; "
                                 "converting it needs {}",
                                 cited(conversion.source().name), proj::unmet_need())});
}

void warn_of_far_layer(const std::string& file, std::string_view plural, std::vector<Remark>& remarks) {
  remarks.push_back({Remark::Kind::warning,
                     {file},
                     fmt::format("its {} lie nowhere near the points; they must be in the same coordinates, unless "
                                 "both files name their systems",
                                 plural)});
}

void require_usable_coordinates(const std::vector<Polyline>& lines, const SourceLocation& location) {
  if (!has_usable_coordinates(lines)) throw InputError(location, "its coordinates must be at most 1e100 in size");
}

void keep_on_globe(std::span<Point> corners, const Crs& crs, const SourceLocation& location) {
  for (Point& corner : corners) {
    if (crs.is_tsplibs() ? !is_on_globe(crs.to_lonlat(corner)) : !may_be_angles(corner, crs.unit)) {
      throw InputError(location,
                       fmt::format("its corner ({:.10g}, {:.10g}) is not on the globe, though the file is taken "
                                   "for degrees; name its own system, as with ogr2ogr -a_srs",
                                   corner.x, corner.y));
    }
    if (!crs.is_tsplibs()) corner.y = std::clamp(corner.y, -90 / crs.unit, 90 / crs.unit);
  }
}

}  // namespace wsmt
