#include "wsmt/geometry/neighbours.hpp"

#include "wsmt/support/parallel.hpp"

namespace wsmt {

std::vector<Index> nearest_neighbours(const KdTree& tree, Index each) {
  std::vector<Index> all(std::size_t{each} * tree.size());
  if (each == 0) return all;
  for_blocks(tree.size(), 512, [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<double, Index>> nearest;
    for (auto slot = static_cast<Index>(begin); slot < end; ++slot) {
      nearest.assign(each, {infinity, 0});
      const auto visit = [&](Index first, Index last) {
        for (Index other = first; other < last; ++other) {
          const std::pair found{distance(tree.point(slot), tree.point(other)), tree.origin(other)};
          if (other == slot || found >= nearest.back()) continue;
          nearest.pop_back();
          nearest.insert(std::ranges::upper_bound(nearest, found), found);
        }
      };
      tree.search_around(
          slot, [&](Index, double gap) { return gap >= nearest.back().first; }, visit);
      for (Index k = 0; k < each; ++k) all[std::size_t{tree.origin(slot)} * each + k] = nearest[k].second;
    }
  });
  return all;
}

std::vector<Edge> nearest_pairs(std::span<const Point> points, Index each) {
  if (points.size() < 2) return {};
  each = std::min(each, static_cast<Index>(points.size() - 1));
  const std::vector<Index> nearest = nearest_neighbours(KdTree(points, 8), each);
  std::vector<Edge> pairs(nearest.size());
  for (std::size_t i = 0; i < nearest.size(); ++i) pairs[i] = ordered({static_cast<Index>(i / each), nearest[i]});
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace wsmt
