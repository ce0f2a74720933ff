// The move that frees a few neighbouring components, and covers their terminals afresh.
#pragma once

#include "wsmt/search/weighted_heuristic/beam/beam.hpp"
#include "wsmt/search/weighted_heuristic/moves/sweep.hpp"
#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"

namespace wsmt {

/// Column generation in a window: the pool's components price its pieces, the beam offers more components at those
/// prices, and the sweep chooses among them all.
class Recombiner {
 public:
  /// `breadth` is a factor on the widths of the beam and of the sweep.
  Recombiner(WorkerState& state, double breadth);

  /// The new tree may cost more, since the old one is of no use to the caller. If `forced` is not null, it has that.
  std::optional<Moved> recombine(const Individual& tree, const FullComponent* forced);

 private:
  void gather_columns(const Window& window);
  /// One of them, and more likely a large one.
  const FullComponent& large_released(const Window& window);
  [[nodiscard]] TerminalSet allowed_for(const Window& window, Index root, Index focus, int reach) const;
  std::vector<double> prizes_for(const Window& window, Index root, TerminalSet allowed);
  void add_bases(double heading, TerminalSet allowed, std::vector<FullComponent>& bases);
  void grow_columns(const Window& window);
  void ban_the_like_of(const FullComponent& component);

  WorkerState& state_;
  const Tree& sites_;
  Beam beam_;
  MasterProblem master_;
  Sweep sweep_;
  double unit_ = 1;
  ComponentPool fresh_;  // the columns that the shared pool lacks
};

}  // namespace wsmt
