#include "wsmt/zones/layers/layer_stack.hpp"

#include "wsmt/core/systems.hpp"
#include "wsmt/geometry/geos.hpp"
#include "wsmt/zones/layers/doubts.hpp"
#include "wsmt/zones/layers/systems.hpp"

namespace wsmt::zones {
namespace {

[[noreturn]] void refuse_conversion(const SourceLocation& location) {
  throw InputError(location,
                   "it reaches ground that has no place in the system of the points; give both in degrees, as "
                   "with ogr2ogr -t_srs EPSG:4326");
}

/// The widened barriers replace the others, in a layer over all. The zones reach beyond the box by the clearance.
ClippedZones with_clearance(ClippedZones given, const Clearance& clearance, Index top_layer, const Box& box) {
  std::vector<Patch> pieces = clearance.round(given.zones);
  for (Index z = 0; z < given.zones.size(); ++z) {
    if (given.zones[z].cost < infinity) pieces.push_back({std::move(given.zones[z].rings), z});
  }
  Placed placed;
  for (Patch& piece : pieces) placed.add(std::move(piece), box);
  const auto is_cheap = [&](Index z) { return given.zones[z].cost < 1; };
  ClippedZones clipped{{},
                       {},
                       given.is_whole && placed.clipped.empty(),
                       given.has_all_cheap_ground && std::ranges::none_of(placed.clipped, is_cheap),
                       given.lacks_far_side,
                       {},
                       given.nearness};
  for (Patch& piece : placed.pieces) {
    const Zone& zone = given.zones[piece.origin];
    clipped.zones.push_back({zone.cost, std::move(piece.polygon), "", zone.cost < infinity ? zone.layer : top_layer});
    clipped.origins.push_back(given.origins[piece.origin]);
  }
  return clipped;
}

template <class Work>
auto naming_file(const std::string& file, Work work) try {
  return work();
} catch (const geos::Error& error) {
  throw InputError({file}, error.what());
}

}  // namespace

LayerStack::LayerStack(std::vector<ZoneLayer> layers, const Chart* chart, const std::vector<Point>& terminals,
                       double clearance, std::vector<Remark>& remarks)
    : has_one_terminal_(terminals.size() == 1) {
  if (clearance > 0) clearance_.emplace(clearance, chart, box_of_points(terminals).extent());
  bool has_barriers = false;
  for (ZoneLayer& layer : layers) {
    Conversion conversion = conversion_of(layer, chart);
    naming_file(layer.file, [&] { normalise(layer, conversion, remarks); });
    const auto placement = static_cast<std::size_t>(
        std::ranges::find(placements_, conversion.source().name,
                          [](const Placement& one) { return one.conversion().source().name; }) -
        placements_.begin());
    if (placement == placements_.size()) placements_.emplace_back(std::move(conversion), terminals);
    if (!layer.lines.segments.empty() && !lines_) lines_.emplace(chart, terminals);
    const SourceLocation whole_file{layer.file};
    Source& source = sources_.emplace_back(Source{std::move(layer), placement, whole_file, has_barriers});
    has_barriers = has_barriers || std::ranges::count(source.layer.features, infinity, &ZoneLayer::Priced::cost) > 0;
    for (const ZoneLayer::Part& part : source.layer.parts) source.boxes.push_back(box_of_rings(part.polygon));
    source.is_valid.resize(source.boxes.size());
  }
}

const ZoneLayer* LayerStack::existing() const {
  const auto found = std::ranges::find_if(sources_, [](const Source& source) { return source.layer.is_existing; });
  return found == sources_.end() ? nullptr : &found->layer;
}

double LayerStack::highest_cost_under(const Source& source) const {
  double highest = 1;
  for (const Source& other : std::span(sources_.data(), &source + 1)) {
    for (const ZoneLayer::Part& part : other.layer.parts) {
      if (const double cost = other.layer.features[part.feature].cost; cost < infinity || &other != &source)
        highest = std::max(highest, cost);
    }
    if (&other == &source) break;
    for (const Index feature : other.layer.lines.features)
      highest = std::max(highest, other.layer.features[feature].cost);
  }
  return highest;
}

std::vector<Patch> LayerStack::near(const Source& source, const Box& reach, bool is_strict) const {
  const Placement& placement = placements_[source.placement];
  std::vector<Patch> pieces;
  for (Index part = 0; part < source.boxes.size(); ++part) {
    const Polygon& polygon = source.layer.parts[part].polygon;
    const ZoneLayer::Priced& feature = source.layer.feature_of(part);
    if (polygon[0].empty()) source.is_valid[part] = false;  // it is nowhere, and so is never far away
    if (polygon[0].empty() || !placement.meets(reach, source.boxes[part])) continue;
    if (feature.fault && is_strict) throw InputError(feature.location, *feature.fault);
    if (feature.fault) continue;
    if (!source.is_valid[part]) source.is_valid[part] = geos::is_valid(polygon);
    for (Polygon& valid : source.is_valid[part] == true ? Polygons{polygon} : geos::repaired(polygon))
      pieces.push_back(
          {std::move(valid), part,
           feature.cost == infinity ? Fit::covering : (source.may_override_barriers ? Fit::close : Fit::usual)});
  }
  return pieces;
}

std::vector<Remark> LayerStack::judge(const Box& box) const {
  std::vector<Remark> remarks;
  for (const Source& source : sources_) {
    const ZoneLayer& layer = source.layer;
    if (layer.is_existing) continue;
    std::vector<Index> features = LineStack::features_in(layer, box);
    if (!features.empty()) warn_of_idle_lines(layer, features, highest_cost_under(source), remarks);
    naming_file(layer.file, [&] {
      const std::vector<Patch> pieces = near(source, placements_[source.placement].source_box(box), true);
      const auto invalid = std::ranges::count(source.is_valid, std::optional(false));
      if (invalid > 0) {
        const auto first =
            static_cast<Index>(std::ranges::find(source.is_valid, std::optional(false)) - source.is_valid.begin());
        remarks.push_back(
            {Remark::Kind::warning, layer.feature_of(first).location,
             fmt::format(
                 "{}; what a ring encloses counts, and one without area is left out",
                 invalid == 1
                     ? "this polygon is not valid, and is repaired"
                     : fmt::format("this is the first of {} polygons that are not valid, and are repaired", invalid))});
      }
      for (const Patch& piece : pieces) features.push_back(layer.parts[piece.origin].feature);
      if (features.empty() && invalid == 0 && !layer.features.empty() && !has_one_terminal_)
        warn_of_far_layer(layer.file, layer.parts.empty() ? "lines" : "polygons", remarks);
      warn_of_unlisted_classes(layer, features, remarks);
      warn_of_hidden_zones(layer, pieces, remarks);
    });
  }
  return remarks;
}

void LayerStack::add_zones(std::size_t placement, const Box& box, bool is_strict, ClippedZones& clipped) const {
  std::vector<Patch> pieces;
  std::vector<std::pair<Index, const ZoneLayer::Priced*>> owners;  // the layer and the feature
  for (Index s = 0; s < sources_.size(); ++s) {
    const Source& source = sources_[s];
    if (source.placement != placement || source.layer.is_area) continue;
    const Box reach = placements_[placement].source_box(box);
    for (Patch& piece : near(source, reach, is_strict)) {
      owners.emplace_back(s, &source.layer.feature_of(piece.origin));
      pieces.push_back({std::move(piece.polygon), static_cast<Index>(pieces.size()), piece.fit});
    }
    for (Index part = 0; part < source.boxes.size(); ++part) {
      if (!source.layer.parts[part].polygon[0].empty() && !placements_[placement].meets(reach, source.boxes[part]))
        clipped.note_lack(source.layer.feature_of(part).cost);
    }
  }
  try {
    Placed placed = placements_[placement].placed(pieces, box);
    for (const Index origin : placed.clipped) clipped.note_lack(owners[origin].second->cost);
    clipped.lacks_far_side = clipped.lacks_far_side || placed.lacks_far_side;
    for (Patch& piece : placed.pieces) {
      const auto [layer, feature] = owners[piece.origin];
      clipped.zones.push_back({feature->cost, std::move(piece.polygon), "", layer});
      clipped.origins.push_back(&feature->location);
    }
  } catch (const PlacementError& error) {
    if (is_strict) refuse_conversion(owners[error.origin].second->location);
  }
}

void LayerStack::add_outside(const Box& box, ClippedZones& clipped) const {
  for (const Source& source : sources_) {
    if (!source.layer.is_area) continue;
    try {
      const Placement& placement = placements_[source.placement];
      Placed placed = placement.outside(near(source, placement.source_box(box), true), box);
      clipped.is_whole = false;
      clipped.lacks_far_side = clipped.lacks_far_side || placed.lacks_far_side;
      for (Patch& piece : placed.pieces) {
        clipped.zones.push_back({infinity, std::move(piece.polygon), "", outside_layer});
        clipped.origins.push_back(&source.whole_file);
      }
    } catch (const PlacementError& error) {
      refuse_conversion(source.layer.feature_of(error.origin).location);
    }
  }
}

ClippedZones LayerStack::all_zones(const Box& box, bool is_strict) const {
  ClippedZones clipped;
  for (std::size_t p = 0; p < placements_.size(); ++p) add_zones(p, box, is_strict, clipped);
  if (!lines_) return clipped;
  for (Index s = 0; s < sources_.size(); ++s) lines_->add_polygons(sources_[s].layer, s, box, is_strict, clipped);
  return clipped;
}

void LayerStack::add_lines(const Box& box, bool is_strict, ClippedZones& clipped) const {
  for (Index s = 0; s < sources_.size(); ++s) LineStack::add_lines(sources_[s].layer, s, box, is_strict, clipped);
}

ClippedZones LayerStack::to_solve(const Box& box) const {
  return naming_file(first_file(), [&] {
    ClippedZones clipped = all_zones(clearance_ ? padded(box, clearance_->widest_in(box)) : box, true);
    if (clearance_) clipped = with_clearance(std::move(clipped), *clearance_, static_cast<Index>(sources_.size()), box);
    add_outside(box, clipped);
    add_lines(box, true, clipped);
    return clipped;
  });
}

ClippedZones LayerStack::to_draw(const Box& box) const {
  return naming_file(first_file(), [&] {
    ClippedZones clipped = all_zones(box, false);
    add_outside(box, clipped);
    add_lines(box, false, clipped);
    return clipped;
  });
}

}  // namespace wsmt::zones
