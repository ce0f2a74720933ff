#include "wsmt/zones/shading.hpp"

#include <map>
#include <set>

#include "wsmt/core/existing.hpp"

namespace wsmt {
namespace {

/// The further from 1, the darker.
std::string shade_of(double cost) {
  if (cost == infinity) return "#c3c9d1";
  const double depth = cost == 1 ? 0 : 0.15 + 0.85 * std::tanh(std::abs(std::log(cost)) / 2);
  const std::array<double, 3> deepest = cost > 1 ? std::array{214.0, 140.0, 60.0} : std::array{110.0, 190.0, 130.0};
  const auto channel = [&](std::size_t i) { return std::lround(255 + depth * (deepest.at(i) - 255)); };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

/// Layer by layer and the most expensive last, so that the cost which holds is the one that shows.
std::vector<const Zone*> in_drawing_order(std::span<const Zone> zones) {
  std::vector<const Zone*> order(zones.size());
  std::ranges::transform(zones, order.begin(), [](const Zone& zone) { return &zone; });
  std::ranges::stable_sort(order, {}, [](const Zone* zone) { return std::pair(zone->layer, zone->cost); });
  return order;
}

/// All of them, or a few from the least to the highest.
std::vector<double> costs_to_explain(std::span<const Zone> zones, std::size_t room) {
  std::set<double> distinct;
  for (const Zone& zone : zones) {
    if (zone.layer != zones::outside_layer) distinct.insert(zone.cost);
  }
  const bool has_barrier = distinct.erase(infinity) > 0;
  const std::vector<double> all(distinct.begin(), distinct.end());
  std::vector<double> costs(std::min(all.size(), room - 1));
  for (std::size_t i = 0; i < costs.size(); ++i) costs[i] = all[i == 0 ? 0 : i * (all.size() - 1) / (costs.size() - 1)];
  if (has_barrier) costs.push_back(infinity);
  return costs;
}

std::string caption_of(double cost) { return cost == infinity ? "barrier" : fmt::format("cost \u00d7 {:.3g}", cost); }

Backdrop::Look look_of(double cost) { return {caption_of(cost), shade_of(cost), cost == infinity, cost < 1}; }

Backdrop::Look look_of_line(double cost) {
  if (cost == 0) return existing_look();
  if (cost == infinity) return {.caption = "wall", .colour = "#7b818c", .line_width = 2.5};
  return {.caption = "corridor", .colour = "#c4e5cc", .line_width = 8};
}

}  // namespace

Backdrop shaded_zones(const zones::ClippedZones& ground) {
  const std::vector<Zone>& zones = ground.zones;
  Backdrop backdrop{"zones"};
  const Backdrop::Look outside{"off the area", "#e6e8ec"};
  for (const Zone* zone : in_drawing_order(zones))
    backdrop.areas.push_back({zone->layer == zones::outside_layer ? outside : look_of(zone->cost), zone->rings});
  const bool has_outside = std::ranges::count(zones, zones::outside_layer, &Zone::layer) > 0;
  for (const double cost : costs_to_explain(zones, Backdrop::most_looks - (has_outside ? 1 : 0)))
    backdrop.legend.push_back(look_of(cost));
  if (has_outside) backdrop.legend.push_back(outside);
  std::map<double, std::vector<Polyline>, std::greater<>> kinds;
  for (const zones::ZoneLine& line : ground.lines)
    kinds[line.is_existing() || line.cost == infinity ? line.cost : 1].push_back(line.points);
  for (auto& [cost, lines] : kinds) backdrop.add_lines(look_of_line(cost), std::move(lines));
  return backdrop;
}

}  // namespace wsmt
