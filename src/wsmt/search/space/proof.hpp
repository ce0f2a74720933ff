// Proving the shortest tree in space.
#pragma once

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

/// The time grows nearly threefold with each.
inline constexpr Index most_terminals_of_proof = 24;

struct Proven {
  Tree3 tree;
  /// No tree is shorter. Once the proof is complete it is the tree's length, which holds to `tolerance::gain`.
  double bound = 0;
  bool is_complete = false;
};

/// `best` is a tree at rest, whose weights are ignored. The shorter it is, the quicker the proof.
Proven prove_shortest(const Tree3& best, const Monitor& monitor);

}  // namespace wsmt::space
