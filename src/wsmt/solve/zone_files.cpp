// formats/zone_file.hpp and the zones of gis/source.hpp in terms of the core.
#include <map>

#include "wsmt/core/ground.hpp"
#include "wsmt/geometry/touches.hpp"
#include "wsmt/gis/opening.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/models/zones/model.hpp"
#include "wsmt/solve/borrowed.hpp"
#include "wsmt/solve/conversions.hpp"
#include "wsmt/zones/layers/layer_stack.hpp"
#include "wsmt/zones/layers/systems.hpp"
#include "wsmt/zones/options.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt {
namespace {

using zones::ZoneLayer;

/// A `Zone` is no line.
constexpr Option polygons_of_zones = [] {
  Option own = option::zones;
  own.takes_lines_too = false;
  return own;
}();

ZoneLayer zone_layer_in(const Text& text, const ZoneOptions& options, std::vector<Remark>& remarks) {
  Layer layer = read_layer(text, polygons_of_zones);
  if (!options.cost_property.empty()) layer.settings.set(option::zone_cost, options.cost_property);
  remarks = layer.remarks;
  return zones::priced_layer(layer, remarks);
}

ZoneFile zone_file_of(ZoneLayer layer, const std::vector<Remark>& remarks) {
  ZoneFile file{layer.file, {}, layer.crs, {}};
  for (auto& [polygon, number] : layer.parts) {
    const ZoneLayer::Priced& feature = layer.features[number];
    if (feature.fault) throw InputError(feature.location, *feature.fault);
    file.zones.push_back({feature.cost, std::move(polygon), Spelling().of(feature.location)});
  }
  for (const Remark& remark : remarks) file.remarks.push_back(remark.printed());
  return file;
}

/// One for each of the zones' layers.
std::vector<ZoneLayer> zone_layers_of(const ZoneFile& file) {
  std::map<Index, ZoneLayer> by_number{{0, {file.name, file.crs, true}}};
  for (const Zone& zone : file.zones) {
    ZoneLayer& layer = by_number.try_emplace(zone.layer, ZoneLayer{file.name, file.crs, true}).first->second;
    const SourceLocation location{zone.name.empty() ? file.name : zone.name};
    if (zone.rings.empty()) throw InputError(location, "it has no outline");
    if (zone.cost != infinity && !zones::is_cost_factor(zone.cost))
      throw InputError(location, fmt::format("its cost must be from 1e-9 to 1e9, and is {}", zone.cost));
    layer.parts.push_back({zone.rings, static_cast<Index>(layer.features.size())});
    layer.features.push_back({location, zone.cost});
  }
  std::vector<ZoneLayer> layers;
  layers.reserve(by_number.size());
  for (auto& entry : by_number) layers.push_back(std::move(entry.second));
  return layers;
}

bool is_foreign(const ZoneLayer& layer, const Labels& labels) {
  const std::string system = zones::system_of(layer, labels.chart.get());
  if (layer.parts.empty() || system.empty() || !labels.chart || labels.chart->crs.name == system) return false;
  return !is_geodesic(labels) || !crs_named(system).needs_projecting();
}

/// To the points' system, or to degrees if those are to be projected. No terminals are known, so none is clipped.
void convert_whole(ZoneLayer& layer, const Labels& labels, std::vector<Remark>& remarks) {
  constexpr double share_of_chord = 1e-4;  // by which it may stray
  const Chart target{is_geodesic(labels) ? wgs84() : labels.chart->crs};
  const Conversion conversion = zones::conversion_of(layer, &target);
  zones::normalise(layer, conversion, remarks);
  const auto converted = [&](Point given) {
    Point point = conversion.to_plane(given);
    if (const auto& plane = labels.chart->projection)
      point.x = plane->centre().x + std::remainder(point.x - plane->centre().x, 360);
    return point;
  };
  const CurveFollower follower{converted, [](const Chord& chord, double stray) {
                                 return stray <= share_of_chord * distance(chord.start, chord.end);
                               }};
  std::vector<Ring*> rings;
  for (ZoneLayer::Part& part : layer.parts) {
    for (Ring& ring : part.polygon) rings.push_back(&ring);
  }
  mark_touches(rings, {});
  for (auto& [polygon, feature] : layer.parts) {
    for (Ring& ring : polygon) {
      if (!ring.empty()) ring.push_back(ring[0]);
      const std::vector<Chord> chords = follower.chords_of(ring);
      ring.resize(chords.size());
      std::ranges::transform(chords, ring.begin(), &Chord::end);
    }
    if (!has_usable_coordinates(polygon))
      throw InputError(layer.features[feature].location,
                       "it has no place in the system of the points; run_on_file clips such a layer");
  }
  layer.crs = target.crs.name;
}

}  // namespace

ZoneFile parse_zones(const Text& text, const ZoneOptions& options) {
  std::vector<Remark> remarks;
  ZoneLayer layer = zone_layer_in(text, options, remarks);
  return zone_file_of(std::move(layer), remarks);
}

ZoneFile zones_in(const Text& text, const Labels& labels, const ZoneOptions& options, const Monitor& /*monitor*/) {
  std::vector<Remark> remarks;
  ZoneLayer layer = zone_layer_in(text, options, remarks);
  if (is_foreign(layer, labels)) convert_whole(layer, labels, remarks);
  // A file without a system is in that of the points, which must not be taken for GeoJSON's degrees later.
  if (layer.crs.empty() && !std::exchange(layer.is_plain_geojson, true) &&
      !zones::system_of(layer, labels.chart.get()).empty())
    layer.crs = labels.chart->crs.name;
  return zone_file_of(std::move(layer), remarks);
}

ZoneFile read_zones(const std::filesystem::path& path, const Labels& labels, const ZoneOptions& options,
                    const Monitor& monitor) {
  return zones_in(open_layer(path, polygons_of_zones, options.layer, monitor), labels, options, monitor);
}

bool needs_converting(const ZoneFile& file, const Labels& labels) {
  return std::ranges::any_of(zone_layers_of(file), [&](const ZoneLayer& layer) { return is_foreign(layer, labels); });
}

Problem make_problem(Input& input, ZoneFile file, Method method, const Monitor& monitor) {
  if (needs_converting(file, input.labels)) {
    throw FileError(
        file.name, 0,
        fmt::format("the zones are in {} and the points in {}", cited(file.crs.empty() ? wgs84().name : file.crs),
                    cited(input.labels.chart->crs.name)));
  }
  std::ranges::move(file.remarks, std::back_inserter(input.remarks));
  Borrowed borrowed(input);
  std::vector<Remark>& remarks = borrowed.instance.remarks;
  // It is for `solve` to refuse any other method.
  SolverChoice choice = solver_for(method == Method::start ? method : Method::search, true);
  choice.chooser = &option::zones;
  require_supported(borrowed.instance, choice);
  Problem problem = to_problem(start_among_zones(borrowed.instance, {*choice.solver, {}, monitor}));
  const std::vector<Point> terminals(problem.start.points.begin(),
                                     problem.start.points.begin() + problem.start.terminals());
  const zones::LayerStack layers(zone_layers_of(file), problem.labels.chart.get(), terminals, 0, remarks);
  const Box box = box_of_points(terminals);
  std::ranges::move(layers.judge(padded(box, 2 * box.extent())), std::back_inserter(remarks));
  // A problem cannot ask for more ground later. In the plane of a projection, these reach a third of the way round the
  // Earth, and nearly half.
  const double reach = norm(box.low) + norm(box.high) < 2e7 ? 2.2e7 : 1.1e8;
  zones::ClippedZones all =
      layers.to_solve(is_geodesic(problem.labels) ? padded({{0, 0}, {0, 0}}, reach) : whole_plane);
  for (std::size_t z = 0; z < all.zones.size(); ++z) all.zones[z].name = all.origins[z]->file;
  problem.zones = std::move(all.zones);
  return problem;
}

FileError located(const ZoneError& error, const Problem& problem, const std::string& points_file,
                  const std::string& zones_file) {
  const TerminalMention terminal{points_file, problem.labels.id(error.terminal),
                                 std::string(problem.labels.name(error.terminal))};
  const std::string own = error.zone == no_index ? "" : problem.zones.value()[error.zone].name;
  return {own.empty() ? zones_file : own, 0,
          error.cause_with(error.terminal == no_index ? "" : Spelling().of(terminal))};
}

}  // namespace wsmt
