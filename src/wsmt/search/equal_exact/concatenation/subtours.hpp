// Finding sets of terminals that a fractional choice of components joins more often than a tree could.
#pragma once

#include <functional>

#include "wsmt/search/equal_heuristic/candidates.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::equal_exact {

/// Visits sets S for which the sum of x(F) (|F & S| - 1), over the components F that meet S, may exceed |S| - 1. If any
/// set does so by more than 1e-6, one such is visited. `shares` holds x.
void for_subtours(std::span<const Candidate> components, std::span<const Point> terminals,
                  std::span<const double> shares, Random& random, const Monitor& monitor,
                  const std::function<void(std::vector<Index>)>& visit);

}  // namespace wsmt::equal_exact
