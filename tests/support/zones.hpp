// Zones for tests, and their costs by a method that shares nothing with the library's.
#pragma once

#include "support/inputs.hpp"

namespace wsmt::test {

using Zones = std::vector<Zone>;

inline Ring oblong(double left, double bottom, double right, double top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

inline double cost_at(Point p, const Zones& zones) {
  double cost = 0;
  for (const Zone& zone : zones) {
    bool is_inside = false;
    for (const Ring& ring : zone.rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point a = ring[i];
        const Point b = ring[(i + 1) % ring.size()];
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x)) is_inside = !is_inside;
      }
    }
    if (is_inside) cost = std::max(cost, zone.cost);
  }
  return cost == 0 ? 1 : cost;
}

/// Whether the cheaper side of a segment has this factor, at many places along it.
inline bool has_factor(Point a, Point b, double factor, const Zones& zones) {
  constexpr int samples = 40;
  const Point aside = 1e-7 * perpendicular(unit(b - a));
  for (int i = 0; i < samples && distance(a, b) > 1e-4; ++i) {
    const Point p = a + (i + 0.4321) / samples * (b - a);
    if (std::min(cost_at(p + aside, zones), cost_at(p - aside, zones)) != factor) return false;
  }
  return factor < infinity;
}

inline Result solved_over(const std::vector<Point>& points, const Zones& zones, Method method = Method::search,
                          Effort effort = Effort::fast) {
  Problem problem;
  problem.start = {points, std::vector<double>(points.size(), 1), {}};
  problem.zones = zones;
  return solve(problem, {method, 0, {effort, 1}, false});
}

}  // namespace wsmt::test
