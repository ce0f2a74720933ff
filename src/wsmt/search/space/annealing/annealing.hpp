// Simulated annealing in space, on one thread.
#pragma once

#include "wsmt/search/space/annealing/pool.hpp"
#include "wsmt/support/random.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::space {

struct Annealed {
  /// Its Steiner points are only near their places of rest.
  Tree3 tree;
  /// The components that it has passed through.
  Pool pool;
};

/// The start must have three terminals, and three edges at each Steiner point. A sweep tries a move at each terminal.
Annealed annealed(const Tree3& start, const Metric& metric, int sweeps, Random random, const Monitor& monitor);

}  // namespace wsmt::space
