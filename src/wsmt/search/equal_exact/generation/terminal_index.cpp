#include "wsmt/search/equal_exact/generation/terminal_index.hpp"

#include "wsmt/geometry/neighbours.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {

TerminalIndex::TerminalIndex(const Bottlenecks& bottlenecks)
    : bottlenecks_(bottlenecks),
      tree_(bottlenecks.sites().points, 8),
      each_(std::min(neighbours, size() - 1)),
      neighbours_(nearest_neighbours(tree_, each_)) {
  for (Index edge = 1; edge < size(); ++edge) longest_edge_ = std::max(longest_edge_, bottlenecks.length(edge));
}

// In Prim's order a bottleneck only grows with the gap between two numbers, so only successive terminals count.
double TerminalIndex::bottleneck(std::span<const Index> one, std::span<const Index> other) const {
  double least = infinity;
  for (std::size_t i = 0, k = 0; i < one.size() && k < other.size(); ++(one[i] < other[k] ? i : k)) {
    if (one[i] == other[k]) return 0;
    least = std::min(least, bottlenecks_.between(one[i], other[k]));
  }
  return least;
}

double TerminalIndex::rejoining_length(std::span<const Index> terminals) const {
  double length = 0;
  for (std::size_t i = 1; i < terminals.size(); ++i) length += bottlenecks_.between(terminals[i - 1], terminals[i]);
  return length;
}

}  // namespace wsmt::equal_exact
