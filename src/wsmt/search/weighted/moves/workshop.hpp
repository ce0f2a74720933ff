// What the moves on a region's trees work with.
#pragma once

#include "wsmt/search/weighted/beam/beam.hpp"
#include "wsmt/search/weighted/forest/annealing.hpp"
#include "wsmt/search/weighted/moves/pool.hpp"

namespace wsmt {

/// What all threads share of a region. It changes only between their turns.
struct Commons {
  /// The pool starts with the twigs, as components.
  Commons(const Region& place, const Stock& sizes);

  const Region& region;
  Stock stock;
  Neighbourhoods near;
  /// The terminals of the components that may change.
  TerminalSet movable = 0;
  /// Those, and the light ones among the rest, from which a new component may well hang.
  TerminalSet usable = 0;
  std::vector<Twig> twigs;
  ComponentPool pool;
};

/// One thread's tools. A move starts from the tree in `annealer.forest`, and leaves its result there.
struct Workshop {
  Workshop(const Commons& shared, Random own)
      : commons(shared),
        annealer(shared.region, shared.near),
        beam(shared.region, shared.near, shared.twigs, shared.stock),
        random(own) {}

  /// The lightest of `terminals` or, by chance, of those and some around `focus`.
  Index choose_anchor(TerminalSet terminals, Index focus);
  /// Lays a sprout out, and returns whether it exists and meets neither itself nor a frozen component.
  bool construct(const Beam::Sprout& sprout, FullComponent& component);
  /// Notes a component for the pool.
  void learn(const FullComponent& component) {
    if (commons.pool.wants(terminals_of(component), component.cost)) learnt.add(PooledComponent(component));
  }

  const Commons& commons;
  Annealer annealer;
  Beam beam;
  Random random;
  ComponentPool learnt;
  /// Counted, not timed, so that results do not depend on the machine; see `WeightedTuning::Work`.
  double work = 0;
};

}  // namespace wsmt
