// The one move of the search: a branch is cut off, perhaps entered elsewhere, and joined to another edge.
#pragma once

#include "wsmt/models/flows/search/binary_tree.hpp"

namespace wsmt::flows {

class Mover {
 public:
  Mover(BinaryTree& tree, Random& random) : tree_(tree), random_(random) {}

  /// Cuts the way between the nodes of two sinks on the side of the first. Every edge of the rest of that way may be
  /// the target.
  void try_between(Index sink, Index other, double temperature);

 private:
  /// Fills `up_` and `down_` with the nodes beneath the lowest that is above both, from each of them upwards.
  void trace(Index from, Index to);
  /// Places the move's entry for a pull from `aim`, and returns what that changes within the branch.
  [[nodiscard]] double enter(BinaryTree::Move& move, Point3 aim) const;
  /// Calls `weigh(target, change)` for the edges of the way, until the flow alone makes the change hopeless. The
  /// estimate holds all other junctions in their places. `above` is the part of `up_` above the cut.
  template <class Weigh>
  void estimate(const BinaryTree::Move& move, std::span<const Index> above, double change, double hopeless,
                Weigh weigh) const;
  /// Keeps the move if it costs no more than the allowance, once the junctions round it have given way.
  void try_out(const BinaryTree::Move& move, double allowance);

  BinaryTree& tree_;
  Random& random_;
  std::vector<Index> up_;
  std::vector<Index> down_;
};

}  // namespace wsmt::flows
