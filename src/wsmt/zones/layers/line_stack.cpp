#include "wsmt/zones/layers/line_stack.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/placement.hpp"
#include "wsmt/geometry/line.hpp"

namespace wsmt::zones {
namespace {

struct Stretch {
  Polyline points;
  Index feature;
};

/// Notes what lies beyond the box.
std::vector<Stretch> stretches_in(const ZoneLayer& layer, const Box& box, ClippedZones& clipped) {
  const PlaneLines& lines = layer.lines;
  std::vector<Stretch> all;
  for (std::size_t s = 0; s < lines.segments.size(); ++s) {
    const Point a = lines.points[lines.segments[s].a];
    const Point b = lines.points[lines.segments[s].b];
    const Index feature = lines.features[s];
    if (!encloses(box, box_of(a, b))) clipped.note_lack(layer.features[feature].cost);
    const auto part = part_in(box, a, b);
    if (!part || part->first == part->second) continue;
    if (all.empty() || all.back().feature != feature || all.back().points.back() != part->first)
      all.push_back({{part->first}, feature});
    all.back().points.push_back(part->second);
  }
  return all;
}

bool has_cost(const ZoneLayer::Priced& feature, bool is_to_solve) {
  if (feature.fault && is_to_solve) throw InputError(feature.location, *feature.fault);
  return !feature.fault;
}

}  // namespace

LineStack::LineStack(const Chart* chart, const std::vector<Point>& terminals)
    : labels_{{}, {}, 1, chart != nullptr ? std::make_shared<Chart>(*chart) : nullptr},
      extent_(box_of_points(terminals).extent()),
      walls_(terminals) {}

void LineStack::add_polygons(const ZoneLayer& layer, Index number, const Box& box, bool is_to_solve,
                             ClippedZones& clipped) const {
  if (layer.lines.segments.empty() || (layer.line_width == 0 && !is_to_solve)) return;
  const Chart* const chart = labels_.chart.get();
  const double width = layer.line_width * metre_in_plane(labels_);
  const double nearness = Walls::nearness(chart);
  // A single terminal has no extent, and the solver then takes no more than this for one.
  const double tolerance = tolerance_of(nearness, extent_ > 0 ? extent_ : box.extent() + norm(box.low) / 256, box);
  const Box reach = padded(box, 2 * width);
  Placed placed;
  for (const auto& [points, feature] : stretches_in(layer, reach, clipped)) {
    if (!has_cost(layer.features[feature], is_to_solve)) continue;
    if (width > 0) {
      for (Polygon& polygon : widened_line(points, width, chart)) placed.add({std::move(polygon), feature}, box);
    } else if (layer.features[feature].cost == infinity) {
      clipped.nearness = nearness;
      for (Polygon& polygon : walls_.polygons_of(points, tolerance, layer.lines.stray))
        placed.pieces.push_back({std::move(polygon), feature});
    }
  }
  for (const Index feature : placed.clipped) clipped.note_lack(layer.features[feature].cost);
  for (Patch& piece : placed.pieces) {
    clipped.zones.push_back({layer.features[piece.origin].cost, std::move(piece.polygon), "", number});
    clipped.origins.push_back(&layer.features[piece.origin].location);
  }
}

void LineStack::add_lines(const ZoneLayer& layer, Index number, const Box& box, bool is_to_solve,
                          ClippedZones& clipped) {
  if (layer.line_width > 0) return;
  for (auto& [points, feature] : stretches_in(layer, box, clipped)) {
    const ZoneLayer::Priced& priced = layer.features[feature];
    if (has_cost(priced, is_to_solve) && (priced.cost < infinity || !is_to_solve))
      clipped.lines.push_back({std::move(points), priced.cost, number});
  }
}

std::vector<Index> LineStack::features_in(const ZoneLayer& layer, const Box& box) {
  ClippedZones unused;
  std::vector<Index> features;
  for (const Stretch& stretch : stretches_in(layer, box, unused)) {
    if (has_cost(layer.features[stretch.feature], true)) features.push_back(stretch.feature);
  }
  return features;
}

}  // namespace wsmt::zones
