// What the moves on a region's trees work with.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/annealing.hpp"
#include "wsmt/search/weighted_heuristic/moves/pool.hpp"

namespace wsmt {

/// What all threads of a population share. It changes only between their turns.
struct SharedState {
  /// The pool starts with the components of two and three neighbours.
  explicit SharedState(const Region& place);

  const Region& region;
  Neighbourhoods near;
  /// The terminals of the components that may change.
  TerminalSet movable = 0;
  /// Those, and the light ones among the rest, from which a new component may well hang.
  TerminalSet usable = 0;
  ComponentPool pool;
  /// Of each terminal, from earlier windows.
  std::vector<double> usual_prices;
};

/// What a turn has for the shared state.
struct Learnt {
  /// Those that it has had a use for.
  ComponentPool components;
  std::vector<std::pair<Index, double>> prices;
};

/// One thread's tools.
struct WorkerState {
  WorkerState(const SharedState& of_all, Random own)
      : shared(of_all), annealer(shared.region, shared.near), random(own) {}

  const SharedState& shared;
  Annealer annealer;
  Random random;
  Learnt learnt;
  /// Counted, not timed, so that results do not depend on the machine; see `WeightedTuning::Work`.
  double work = 0;
};

/// What a move makes of a tree.
struct Moved {
  std::vector<FullComponent> components;
  /// The terminals whose components may have changed.
  TerminalSet disturbed = 0;
};

}  // namespace wsmt
