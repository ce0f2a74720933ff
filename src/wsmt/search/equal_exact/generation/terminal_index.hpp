// The terminals, with what the tests of a shortest tree ask about them.
#pragma once

#include "wsmt/geometry/kd_tree.hpp"
#include "wsmt/search/equal_heuristic/bottlenecks.hpp"

namespace wsmt::equal_exact {

class TerminalIndex {
 public:
  explicit TerminalIndex(const Bottlenecks& bottlenecks);

  [[nodiscard]] Index size() const { return bottlenecks_.size(); }
  [[nodiscard]] Point at(Index terminal) const { return bottlenecks_.sites().points[terminal]; }
  [[nodiscard]] const KdTree& tree() const { return tree_; }
  /// Nearest first.
  [[nodiscard]] std::span<const Index> neighbours_of(Index terminal) const {
    return std::span(neighbours_).subspan(std::size_t{terminal} * each_, each_);
  }

  /// No edge of a shortest tree is longer.
  [[nodiscard]] double longest_edge() const { return longest_edge_; }
  /// No edge on a path from one sorted set to the other is longer. It is 0 if they share a terminal.
  [[nodiscard]] double bottleneck(std::span<const Index> one, std::span<const Index> other) const;
  /// Nor is any edge between two terminals whose numbers lie in this range.
  [[nodiscard]] double bottleneck_within(Index first, Index last) const {
    return first == last ? 0 : bottlenecks_.between(first, last);
  }
  /// What it costs at most to join the parts of a tree again that each hold one terminal of a sorted set.
  [[nodiscard]] double rejoining_length(std::span<const Index> terminals) const;

 private:
  const Bottlenecks& bottlenecks_;
  KdTree tree_;
  Index each_;
  std::vector<Index> neighbours_;
  double longest_edge_ = 0;
};

}  // namespace wsmt::equal_exact
