// A cheap tree at unequal weights: local search on the components of a given one.
#pragma once

#include <string>

#include "wsmt/search/search.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// The name of the stage, for a `Monitor`, while the best tree has this cost.
std::string progress_of(double cost);

/// A tree that costs no more than `valid`.
Tree weighted_heuristic_tree(const Tree& valid, Effort effort, Random random, const Monitor& monitor);

}  // namespace wsmt
