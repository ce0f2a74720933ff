// A cheap tree at unequal weights: local search on the components of a given one.
#pragma once

#include "wsmt/search/search.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// A tree that costs no more than `valid`.
Tree cheapened(const Tree& valid, Effort effort, Random random, const Monitor& monitor);

}  // namespace wsmt
