// Choosing candidates that together span the terminals at a low length.
#pragma once

#include "wsmt/search/equal_heuristic/candidates.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

struct ConcatenationBudget {
  /// Each sweep offers every candidate once.
  Index sweeps = 1;
  /// Independent runs, whose best parts are combined.
  Index runs = 1;
};

/// Returns the indexes of the chosen candidates. Their tree may, rarely, have a crossing.
std::vector<Index> concatenate(std::span<const Candidate> candidates, const Bottlenecks& bottlenecks,
                               const ConcatenationBudget& budget, const Random& random, const Monitor& monitor);

}  // namespace wsmt
