#include "wsmt/models/zones/zone_layer.hpp"

#include <set>

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/touches.hpp"
#include "wsmt/models/zones/options.hpp"
#include "wsmt/models/zones/projection.hpp"
#include "wsmt/models/zones/subdivision/polygons.hpp"

namespace wsmt {
namespace {

double cost_of(const Feature& feature, const std::string& key) {
  const std::string barrier = lower_case(trimmed(feature.property("barrier")));
  if (is_one_of(barrier, "true 1 1.0 yes t y")) return infinity;
  if (!barrier.empty() && !is_one_of(barrier, "false 0 0.0 no f n"))
    throw InputError(feature.location, phrase("\"barrier\" must be true or false, and is {}", cited(barrier)));
  const std::string written(trimmed(feature.property(key)));
  if (written.empty()) return infinity;
  const double cost = parse_number(written).value_or(0);
  if (zones::is_cost_factor(cost)) return cost;
  throw InputError(
      feature.location,
      phrase("its cost must be a positive number, from 1e-9 to 1e9, and is {}; for a barrier, leave it out",
             cited(written)));
}

void require_property(const Layer& layer, const std::string& key) {
  std::set<std::string> keys;
  for (const Feature& feature : layer.features) {
    for (const auto& property : feature.properties) keys.insert(property.first);
  }
  if (layer.features.empty() || std::ranges::count(keys, lower_case(key), lower_case) > 0) return;
  throw InputError({layer.file, 1},
                   phrase("no polygon has the property {}{}", cited(key),
                          keys.empty() ? "" : "; they have " + cited_list(std::vector(keys.begin(), keys.end()))));
}

std::vector<Zone> from_earth(std::vector<Zone> all, const std::string& crs_name, const Start& start) {
  const auto& [own, projection] = *start.labels.chart;
  const Crs named = crs_named(crs_name);
  const Crs& crs = named.needs_projecting() ? named : own;
  if (!crs.holds_angles())
    mark_touches(zones::rings_of(all), crs.kind == own.kind ? start.labels.given : std::span<const Point>());
  for (Index z = 0; z < all.size(); ++z) {
    for (Ring& ring : all[z].rings) {
      for (Point& corner : ring) {
        if (!is_on_globe(crs.to_lonlat(corner)))
          throw ZoneError(
              "its corner {place} is not on the globe, though the points are; name the zones' own system in their file",
              z, no_index, corner);
        corner = crs.to_lonlat(corner);
      }
    }
  }
  std::vector<Point> terminals = lonlats_of(start.tree, start.labels);
  terminals.resize(start.tree.terminals());
  return zones::projected(std::move(all), std::move(terminals), projection.value());
}

bool any_is_near(std::span<const Zone> all, const Tree& tree) {
  Box terminals;
  for (Index t = 0; t < tree.terminals(); ++t) terminals.add(tree.points[t]);
  return tree.terminals() < 2 || std::ranges::any_of(all, [&](const Zone& zone) {
           return zones::box_round({&zone, 1}).overlaps(padded(terminals, terminals.extent()));
         });
}

}  // namespace

InputError ZoneLayer::located(const ZoneError& error, std::span<const Zone> among,
                              const TerminalMention& terminal) const {
  SourceLocation location{error.zone == no_index || among[error.zone].name.empty() ? file : among[error.zone].name};
  const auto feature =
      std::ranges::find(features, location.file, [](const SourceLocation& own) { return Spelling().of(own); });
  if (feature != features.end()) location = *feature;
  return {location,
          error.terminal == no_index ? Message(error.cause_with("")) : phrase(error.cause_with("{}"), terminal)};
}

ZoneLayer priced_zones(const Layer& layer, const Settings& settings) {
  const std::string key = settings.text(option::zone_cost);
  ZoneLayer priced{layer.file, layer.crs};
  std::size_t corners = 0;
  for (const Feature& feature : layer.features) {
    for (const std::vector<Ring>& rings : feature.polygons) {
      for (const Ring& ring : rings) corners += zones::corners_of(ring);
    }
    if (corners > most_zone_corners) {
      throw InputError(
          feature.location,
          phrase("the zones have more corners than the limit of {}; simplify or clip them", most_zone_corners));
    }
    const double cost = cost_of(feature, key);
    for (const std::vector<Ring>& rings : feature.polygons)
      priced.zones.push_back({cost, rings, Spelling().of(feature.location)});
    priced.features.push_back(feature.location);
  }
  if (settings.has(option::zone_cost)) require_property(layer, key);
  return priced;
}

std::vector<Zone> zones_in_plane(const ZoneLayer& layer, const Start& start, std::vector<Remark>& remarks) {
  std::vector<Zone> laid;
  try {
    zones::require_sound(layer.zones);
    laid = is_geodesic(start.labels) ? from_earth(layer.zones, layer.crs, start) : layer.zones;
  } catch (const ZoneError& error) {
    throw layer.located(error, layer.zones);
  }
  if (!layer.zones.empty() && !any_is_near(laid, start.tree)) {
    remarks.push_back({Remark::Kind::warning,
                       {layer.file},
                       "the zones lie nowhere near the points; they must be in the same coordinates, unless both files "
                       "name their systems"});
  }
  return laid;
}

}  // namespace wsmt
