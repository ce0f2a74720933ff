// A tree with what the ground makes of its parts.
#pragma once

#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// A plane tree, or with existing lines a forest. Its further vertices are taps; Steiner points, with three edges or
/// more; and bends, with two.
struct ZonedTree {
  Tree tree;
  /// The cost factor of each edge.
  std::vector<double> factors;
  /// For each vertex, whether it lies on a border or a corner.
  std::vector<bool> is_on_border;
  /// For each edge, or none: whether it leads out of a barrier.
  std::vector<bool> is_exit{};
  /// For each vertex, or none without existing lines: whether it is on one.
  std::vector<bool> is_tap{};
};

}  // namespace wsmt
