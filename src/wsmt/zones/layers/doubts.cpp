#include "wsmt/zones/layers/doubts.hpp"

#include <numeric>
#include <set>

#include "wsmt/geometry/geos.hpp"
#include "wsmt/zones/options.hpp"

namespace wsmt::zones {

void warn_of_unlisted_classes(const ZoneLayer& layer, std::span<const Index> features, std::vector<Remark>& remarks) {
  std::set<std::string> values;
  const SourceLocation* first = nullptr;
  for (const Index number : features) {
    const ZoneLayer::Priced& feature = layer.features[number];
    if (!feature.unlisted) continue;
    if (first == nullptr) first = &feature.location;
    values.insert(*feature.unlisted);
  }
  if (first == nullptr) return;
  remarks.push_back({Remark::Kind::warning, *first,
                     phrase("{} does not list {}, so that ground costs 1", option::classes,
                            cited_list(std::vector(values.begin(), values.end()), 200))});
}

void warn_of_idle_lines(const ZoneLayer& layer, std::span<const Index> features, double highest_cost,
                        std::vector<Remark>& remarks) {
  const auto idle = std::ranges::find_if(features, [&](Index f) {
    return !layer.features[f].unlisted && layer.features[f].cost >= highest_cost && layer.features[f].cost < infinity;
  });
  if (layer.line_width > 0 || idle == features.end()) return;
  remarks.push_back({Remark::Kind::warning, layer.features[*idle].location,
                     phrase("this line costs no less than the ground, and so has no effect, nor has any like it; to "
                            "put a price on crossing it, give {}",
                            option::zone_width.with("W"))});
}

void warn_of_hidden_zones(const ZoneLayer& layer, const std::vector<Patch>& near, std::vector<Remark>& remarks) {
  /// Less is a sliver between neighbours.
  constexpr double least_share = 1e-3;
  /// A layer that tiles the ground has nothing to find, so the search ends after a fraction of a second.
  constexpr std::size_t most_corners = 300'000;
  const auto feature_of = [&](Index i) -> const ZoneLayer::Priced& { return layer.feature_of(near[i].origin); };
  std::vector<Index> order(near.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, {}, [&](Index i) { return feature_of(i).cost; });
  if (near.empty() || feature_of(order.front()).cost == feature_of(order.back()).cost) return;
  std::vector<Box> boxes(near.size());
  std::ranges::transform(near, boxes.begin(), [](const Patch& piece) { return box_of_rings(piece.polygon); });
  const BoxIndex index(boxes);
  std::vector<Index> others;
  std::size_t corners = 0;
  for (const Index i : order) {
    const ZoneLayer::Priced& cheap = feature_of(i);
    if (cheap.unlisted || cheap.cost == infinity) continue;
    index.overlapping(boxes[i], others);
    std::ranges::sort(others);
    // Expensive grounds often overlap on purpose, so one of those must be hidden wholly.
    const bool needs_all = cheap.cost > 1;
    for (const Index k : others) {
      if (feature_of(k).cost <= cheap.cost || (needs_all && !encloses(boxes[k], boxes[i]))) continue;
      if ((corners += corners_of(near[i].polygon) + corners_of(near[k].polygon)) > most_corners) return;
      const double share =
          geos::area(geos::intersection(near[i].polygon, near[k].polygon)) / geos::area({&near[i].polygon, 1});
      if (share < (needs_all ? 1 - least_share : least_share)) continue;
      return remarks.push_back(
          {Remark::Kind::warning, cheap.location,
           phrase("this ground lies under that of {}, and within a layer the highest cost holds; to "
                  "have it cross there, give it in a later {}",
                  feature_of(k).location, option::zones)});
    }
  }
}

}  // namespace wsmt::zones
