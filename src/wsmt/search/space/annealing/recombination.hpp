// The cheapest tree that the components of a pool make. Two changes far apart often gain only together, which annealing
// seldom finds, and a linear program at once.
#pragma once

#include "wsmt/search/space/annealing/pool.hpp"
#include "wsmt/support/random.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::space {

/// It costs no more than `best`. The work is limited, so it need not be the cheapest.
Tree3 recombined(const Tree3& best, Pool& pool, const Metric& metric, Random random, const Monitor& monitor);

}  // namespace wsmt::space
