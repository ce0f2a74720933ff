#include "wsmt/search/shortest/surroundings.hpp"

#include "wsmt/search/shortest/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::shortest {

Surroundings::Surroundings(const Bottlenecks& bottlenecks)
    : bottlenecks_(bottlenecks),
      tree_(bottlenecks.sites().points, 8),
      each_(std::min(neighbours, size() - 1)),
      neighbours_(std::size_t{each_} * size()) {
  for (Index edge = 1; edge < size(); ++edge) longest_edge_ = std::max(longest_edge_, bottlenecks.length(edge));
  if (each_ == 0) return;
  for_blocks(size(), 512, [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<double, Index>> nearest;
    for (auto slot = static_cast<Index>(begin); slot < end; ++slot) {
      nearest.assign(each_, {infinity, 0});
      const auto visit = [&](Index first, Index last) {
        for (Index other = first; other < last; ++other) {
          const std::pair found{distance(tree_.point(slot), tree_.point(other)), tree_.origin(other)};
          if (other == slot || found >= nearest.back()) continue;
          nearest.pop_back();
          nearest.insert(std::ranges::upper_bound(nearest, found), found);
        }
      };
      tree_.search_around(
          slot, [&](Index, double gap) { return gap >= nearest.back().first; }, visit);
      for (Index k = 0; k < each_; ++k) neighbours_[std::size_t{tree_.origin(slot)} * each_ + k] = nearest[k].second;
    }
  });
}

// In Prim's order a bottleneck only grows with the gap between two numbers, so only successive terminals count.
double Surroundings::bottleneck(std::span<const Index> one, std::span<const Index> other) const {
  double least = infinity;
  for (std::size_t i = 0, k = 0; i < one.size() && k < other.size(); ++(one[i] < other[k] ? i : k)) {
    if (one[i] == other[k]) return 0;
    least = std::min(least, bottlenecks_.between(one[i], other[k]));
  }
  return least;
}

double Surroundings::rejoining_length(std::span<const Index> terminals) const {
  double length = 0;
  for (std::size_t i = 1; i < terminals.size(); ++i) length += bottlenecks_.between(terminals[i - 1], terminals[i]);
  return length;
}

}  // namespace wsmt::shortest
