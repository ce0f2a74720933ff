#include "wsmt/gis/systems.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/geometry/touches.hpp"
#include "wsmt/gis/gdal.hpp"

namespace wsmt {
namespace {

/// A feature for each.
std::string polygons_text(std::span<std::vector<Ring>* const> polygons) {
  std::string text = R"({"type": "FeatureCollection", "features": [)";
  for (const std::vector<Ring>* rings : polygons) {
    text += rings == polygons[0] ? "" : ",\n";
    text += R"({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [)";
    for (const Ring& ring : *rings) {
      text += &ring == rings->data() ? "[" : ",[";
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

void convert_if_foreign(Layer& layer, const Labels& labels, const Monitor& monitor) {
  if (layer.features.empty() || !is_foreign_system(layer.crs, labels)) return;
  const Crs target = is_geodesic(labels) ? wgs84() : labels.chart->crs;
  const std::string job =
      fmt::format("converting {} from {} to {}", layer.option, cited(layer.crs), cited(target.name));
  const std::string from = name_for_gdal(crs_named(layer.crs));
  const std::string to = name_for_gdal(target);
  if (from == local_plane || to == local_plane)
    throw InputError({layer.file}, job + " needs two systems that GDAL knows");
  std::vector<std::vector<Ring>*> polygons;
  std::vector<Ring*> rings;
  for (Feature& feature : layer.features) {
    for (std::vector<Ring>& polygon : feature.polygons) {
      if (std::ranges::any_of(polygon, &Ring::empty))
        throw InputError(feature.location, "it has a ring without corners");
      polygons.push_back(&polygon);
      for (Ring& ring : polygon) rings.push_back(&ring);
    }
  }
  mark_touches(rings, {});
  const std::string given = polygons_text(polygons);
  const Gdal gdal(layer.file, job, {"GeoJSON"}, given.size(), monitor);
  gdal.put("in.geojson", given);
  gdal.ogr2ogr(
      {"-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", "-s_srs", from, "-t_srs", to, "out.geojson", "in.geojson"});
  Layer converted = read_layer(decode_text(layer.file, bytes_of(gdal.folder() / "out.geojson")), {layer.option});
  const auto is_whole = [](const Feature& feature) { return feature.polygons.size() == 1; };
  if (converted.features.size() != polygons.size() || !std::ranges::all_of(converted.features, is_whole))
    throw InputError({layer.file}, job + " failed for some of them; clip them to the region of the points");
  for (std::size_t p = 0; p < polygons.size(); ++p) *polygons[p] = std::move(converted.features[p].polygons[0]);
  layer.crs = target.name;
}

}  // namespace wsmt
