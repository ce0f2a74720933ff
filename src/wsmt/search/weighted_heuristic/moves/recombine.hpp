// The move that frees a few neighbouring components, and covers their terminals afresh from the pool.
#pragma once

#include "wsmt/search/weighted_heuristic/moves/master_problem.hpp"
#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"

namespace wsmt {

/// A dive through the master problem: balance the prices, let the beam offer new components at those prices, take the
/// most wanted one, and repeat on what is left. The relaxation is too loose to be rounded in one step.
class Recombiner {
 public:
  explicit Recombiner(WorkerState& state) : state_(state), master_(state.shared.region) {}

  /// Returns the terminals that it freed; none if it changed nothing.
  TerminalSet recombine();

 private:
  /// Leaves the components that stay in `chosen_`, and returns the others.
  std::vector<FullComponent> release();
  void gather_offers(std::span<const FullComponent> released, TerminalSet freed);
  void grow_offers();
  bool choose_one();

  WorkerState& state_;
  MasterProblem master_;
  double mean_cost_ = 1;
  std::vector<double> usual_prices_;  // from earlier dives
  std::vector<FullComponent> chosen_;
  std::deque<PooledComponent> fresh_;  // offers that are not in the pool
};

}  // namespace wsmt
