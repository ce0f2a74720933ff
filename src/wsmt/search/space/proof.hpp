// Proving the shortest tree in space.
#pragma once

#include "wsmt/search/space/topologies.hpp"

namespace wsmt::space {

struct Proven {
  Tree3 tree;
  /// No tree is shorter. Once the proof is complete it is the tree's length, which holds to `tolerance::gain`.
  double bound = 0;
  bool is_complete = false;
};

/// `best` is a tree at rest, whose weights are ignored. The shorter it is, the quicker the proof.
Proven prove_shortest(const Tree3& best, const Monitor& monitor);

}  // namespace wsmt::space
