#include "wsmt/gis/systems.hpp"

#include <fmt/format.h>

#include "wsmt/earth/chart.hpp"
#include "wsmt/gis/gdal.hpp"
#include "wsmt/zones/projection.hpp"

namespace wsmt {
namespace {

std::string geojson_of(std::span<const Zone> zones) {
  std::string text = R"({"type": "FeatureCollection", "features": [)";
  for (const Zone& zone : zones) {
    text += &zone == zones.data() ? "" : ",\n";
    text += R"({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [)";
    for (const Ring& ring : zone.rings) {
      text += &ring == zone.rings.data() ? "[" : ",[";
      for (const Point p : ring) fmt::format_to(std::back_inserter(text), "[{},{}],", p.x, p.y);
      text += fmt::format("[{},{}]]", ring[0].x, ring[0].y);
    }
    text += "]}}";
  }
  return text + "]}";
}

}  // namespace

// GDAL would look any other name up, as a file or on the network.
std::string name_for_gdal(const Crs& crs) {
  const auto is_code = [](char c) { return is_letter(c) || is_digit(c) || c == ':'; };
  const std::string_view keyword = std::string_view(crs.name).substr(0, crs.name.find('['));
  if (!keyword.empty() && std::ranges::all_of(keyword, is_code) && crs.name.find_first_of(":[") != std::string::npos)
    return crs.name;
  if (crs.name.starts_with("+proj=") && crs.name.find('/') == std::string::npos) return crs.name;
  return crs.kind == Crs::Kind::degrees ? wgs84().name : std::string(local_plane);
}

void convert(ZoneFile& file, const Labels& labels, const Monitor& monitor) {
  const Crs target = is_geodesic(labels) ? wgs84() : labels.chart->crs;
  const std::string job = fmt::format("converting zones from {} to {}", cited(file.crs), cited(target.name));
  const std::string from = name_for_gdal(crs_named(file.crs));
  const std::string to = name_for_gdal(target);
  if (from == local_plane || to == local_plane)
    throw FileError(file.name, 0, job + " needs two systems that GDAL knows");
  for (const Zone& zone : file.zones) {
    if (std::ranges::any_of(zone.rings, &Ring::empty)) throw FileError(zone.name, 0, "it has a ring without corners");
  }
  zones::mark_touches(file.zones, {});
  const std::string given = geojson_of(file.zones);
  const Gdal gdal(file.name, job, {"GeoJSON"}, given.size(), monitor);
  gdal.put("in.geojson", given);
  gdal.ogr2ogr(
      {"-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", "-s_srs", from, "-t_srs", to, "out.geojson", "in.geojson"});
  ZoneFile converted = parse_zones(decode_text(file.name, bytes_of(gdal.folder() / "out.geojson")));
  if (converted.zones.size() != file.zones.size())
    throw FileError(file.name, 0, job + " failed for some of them; clip them to the region of the points");
  for (std::size_t z = 0; z < file.zones.size(); ++z) file.zones[z].rings = std::move(converted.zones[z].rings);
  file.crs = target.name;
}

}  // namespace wsmt
