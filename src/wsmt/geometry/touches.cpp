#include "wsmt/geometry/touches.hpp"

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/line.hpp"

namespace wsmt {

void mark_touches(std::span<Ring* const> rings, std::span<const Point> points) {
  std::vector<Point> all(points.begin(), points.end());
  for (const Ring* ring : rings) all.insert(all.end(), ring->begin(), ring->end());
  const BoxIndex index = BoxIndex::of_points(all);
  std::vector<Index> near;
  for (Ring* ring : rings) {
    Ring marked;
    for (std::size_t i = 0; i < ring->size(); ++i) {
      const Point corner = (*ring)[i];
      const Point next = (*ring)[(i + 1) % ring->size()];
      const Line side(corner, next);
      const double tolerance = 1e-14 * (norm(corner) + norm(next));
      index.overlapping(padded(box_of(corner, next), tolerance), near);
      std::erase_if(near, [&](Index p) { return !side.passes(all[p], tolerance); });
      std::ranges::sort(near, {}, [&](Index p) { return side.along(all[p]); });
      marked.push_back(corner);
      for (const Index p : near) marked.push_back(all[p]);
    }
    *ring = std::move(marked);
  }
}

}  // namespace wsmt
