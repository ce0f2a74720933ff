// Making new trees of a region, on one thread.
#pragma once

#include "wsmt/search/weighted_heuristic/moves/recombine.hpp"
#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {

/// Apart from `state.random`, nothing that it keeps from one tree affects the next. So any worker can take any turn.
class Worker {
 public:
  Worker(const SharedState& shared, double breadth, Random random)
      : state(shared, random), recombiner_(state, breadth) {}

  /// A tree that owes little to the region's own.
  Individual found();
  /// A tree from `parent`, and maybe with a component of `donor`; or nothing, if it is hopeless.
  std::optional<Moved> breed(const Individual& parent, const Individual& donor);
  /// A move leaves seams that a brief annealing mends.
  Individual repair(const Moved& moved);

  WorkerState state;

 private:
  /// One that `parent` lacks, and more likely a large one; or null.
  const FullComponent* gift_of(const Individual& donor, const Individual& parent);
  Individual anneal(const WeightedTuning::Cooling& cooling, TerminalSet active);

  Recombiner recombiner_;
};

}  // namespace wsmt
