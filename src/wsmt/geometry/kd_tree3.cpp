#include "wsmt/geometry/kd_tree3.hpp"

#include "wsmt/support/parallel.hpp"

namespace wsmt {

KdTree3::KdTree3(std::span<const Point3> points, std::span<const double> weights, const Metric& metric)
    : metric_(metric), sites_(points.size()) {
  constexpr std::size_t leaf_size = 16;
  while ((leaf_size << depth_) < points.size()) ++depth_;
  nodes_.resize(2 * std::size_t{leaves()});
  for (Index i = 0; i < size(); ++i) sites_[i] = {points[i], weights.empty() ? 1 : weights[i], i};
  build(1, 0);
}

void KdTree3::build(Index node, unsigned level) {
  const auto start_of = [&](Index other, unsigned its_level) {
    return sites_.begin() + first_slot(other << (depth_ - its_level));
  };
  const std::span sites(start_of(node, level), start_of(node + 1, level));
  Node own;
  for (const Site& site : sites) {
    own.box.add(site.at);
    own.lightest = std::min(own.lightest, site.weight);
  }
  nodes_[node] = own;
  if (level == depth_) return;
  const Point3 size = own.box.high - own.box.low;
  const bool is_tall = metric_.stretch() * size.z > std::max(size.x, size.y);
  const auto axis = is_tall ? &Point3::z : (size.y > size.x ? &Point3::y : &Point3::x);
  std::nth_element(start_of(node, level), start_of(2 * node + 1, level + 1), start_of(node + 1, level),
                   [axis](const Site& a, const Site& b) { return a.at.*axis < b.at.*axis; });
  const auto half = [&](std::size_t side) { build(2 * node + static_cast<Index>(side), level + 1); };
  if (sites.size() > 8192) return for_each_in_parallel(2, half);
  half(0);
  half(1);
}

void KdTree3::find_cheapest(Index slot, std::span<Near> cheapest) const {
  std::ranges::fill(cheapest, Near{});
  search_around(
      slot, [&](Index, double least) { return least >= cheapest.back().cost; },
      [&](Index other) {
        const double own = cost(slot, other);
        if (own >= cheapest.back().cost || other == slot) return;
        std::size_t i = cheapest.size() - 1;
        for (; i > 0 && cheapest[i - 1].cost > own; --i) cheapest[i] = cheapest[i - 1];
        cheapest[i] = {own, other};
      });
}

}  // namespace wsmt
