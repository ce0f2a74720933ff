// What the moves on a region's trees work with.
#pragma once

#include "wsmt/search/weighted_heuristic/beam/beam.hpp"
#include "wsmt/search/weighted_heuristic/forest/annealing.hpp"
#include "wsmt/search/weighted_heuristic/moves/pool.hpp"

namespace wsmt {

/// What all threads share of a region. It changes only between their turns.
struct SharedState {
  /// The pool starts with the small branches, as components.
  SharedState(const Region& place, const BeamSizes& beam_sizes);

  const Region& region;
  BeamSizes sizes;
  Neighbourhoods near;
  /// The terminals of the components that may change.
  TerminalSet movable = 0;
  /// Those, and the light ones among the rest, from which a new component may well hang.
  TerminalSet usable = 0;
  std::vector<SmallBranch> small_branches;
  ComponentPool pool;
};

/// One thread's tools. A move starts from the tree in `annealer.forest`, and leaves its result there.
struct WorkerState {
  WorkerState(const SharedState& of_all, Random own)
      : shared(of_all),
        annealer(shared.region, shared.near),
        beam(shared.region, shared.near, shared.small_branches, shared.sizes),
        random(own) {}

  /// The lightest of `terminals` or, by chance, of those and some around `focus`.
  Index choose_root(TerminalSet terminals, Index focus);
  /// Lays a candidate out, and returns whether it exists and meets neither itself nor a frozen component.
  bool construct(const Beam::Candidate& candidate, FullComponent& component);
  /// Notes a component for the pool.
  void learn(const FullComponent& component) {
    if (shared.pool.wants(terminals_of(component), component.cost)) learnt.add(PooledComponent(component));
  }

  const SharedState& shared;
  Annealer annealer;
  Beam beam;
  Random random;
  ComponentPool learnt;
  /// Counted, not timed, so that results do not depend on the machine; see `WeightedTuning::Work`.
  double work = 0;
};

}  // namespace wsmt
