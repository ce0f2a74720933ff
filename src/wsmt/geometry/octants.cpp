#include "wsmt/geometry/octants.hpp"

#include <array>

#include "wsmt/geometry/kd_tree.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

using Nearest = std::array<Index, 8>;

/// Bit 0: to the left. Bit 1: below. Bit 2: steep.
unsigned octant_of(Point d) {
  return (d.x < 0 ? 1U : 0U) | (d.y < 0 ? 2U : 0U) | (std::abs(d.y) > std::abs(d.x) ? 4U : 0U);
}

Nearest nearest_around(const KdTree& kd, Index slot) {
  const Point from = kd.point(slot);
  Nearest nearest{};
  nearest.fill(no_index);
  std::array<double, 8> best{};
  best.fill(infinity);
  double farthest = infinity;
  const auto skip = [&](Index node, double gap) {
    if (gap * gap >= farthest) return true;
    const Point low = kd.box(node).low - from;
    const Point high = kd.box(node).high - from;
    for (unsigned quadrant = 0; quadrant < 4; ++quadrant) {
      const bool left = (quadrant & 1U) != 0;
      const bool below = (quadrant & 2U) != 0;
      if ((left ? low.x >= 0 : high.x < 0) || (below ? low.y >= 0 : high.y < 0)) continue;
      const Point near{std::max(0.0, left ? -high.x : low.x), std::max(0.0, below ? -high.y : low.y)};
      const Point far{left ? -low.x : high.x, below ? -low.y : high.y};
      const Point flat{std::max(near.x, near.y), near.y};  // the box's nearest point in each octant
      const Point steep{near.x, std::max(near.x, near.y)};
      if (near.y <= far.x && dot(flat, flat) < best.at(quadrant)) return false;
      if (near.x < far.y && dot(steep, steep) < best.at(quadrant + 4)) return false;
    }
    return true;
  };
  kd.search_around(slot, skip, [&](Index first, Index end) {
    for (Index other = first; other < end; ++other) {
      const Point d = kd.point(other) - from;
      const unsigned octant = octant_of(d);
      if (dot(d, d) >= best[octant] || other == slot) continue;
      best[octant] = dot(d, d);
      nearest[octant] = kd.origin(other);
    }
    farthest = std::ranges::max(best);
  });
  return nearest;
}

}  // namespace

Buckets<Index> octant_neighbours(std::span<const Point> points) {
  const KdTree kd(points, 16);
  std::vector<Nearest> nearest(points.size());
  for_blocks(points.size(), 256, [&](std::size_t begin, std::size_t end) {
    for (auto slot = static_cast<Index>(begin); slot < end; ++slot) nearest[kd.origin(slot)] = nearest_around(kd, slot);
  });
  return {points.size(), [&](auto put) {
            for (Index from = 0; from < points.size(); ++from) {
              for (const Index to : nearest[from]) {
                if (to == no_index) continue;
                put(from, to);
                if (std::ranges::find(nearest[to], from) == nearest[to].end()) put(to, from);
              }
            }
          }};
}

}  // namespace wsmt
