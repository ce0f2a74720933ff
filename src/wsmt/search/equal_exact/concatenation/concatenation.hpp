// The shortest tree that some full components make.
#pragma once

#include "wsmt/search/equal_heuristic/candidates.hpp"

namespace wsmt::equal_exact {

struct Concatenation {
  /// Those of the shortest tree found; none unless it beats the length that was given.
  std::vector<Index> components;
  /// No tree of the components is shorter than this, or else than the length that was given.
  double bound = 0;
};

/// The first components must be the spanning tree's edges. It ends early if the monitor stops it, which must then go on
/// saying so, or if it would need more than `bytes`.
Concatenation shortest_concatenation(std::span<const Candidate> components, std::span<const Point> terminals,
                                     double length, std::size_t bytes, const Monitor& monitor);

}  // namespace wsmt::equal_exact
