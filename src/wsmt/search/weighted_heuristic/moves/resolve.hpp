// The move that replaces a few adjoining components by the cheapest tree on their terminals.
#pragma once

#include <set>

#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"
#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {

/// The other moves seldom find a component with several tiny edges, which exists only in a narrow range of headings.
/// This one misses none, but costs as much as hundreds of them, so it takes each set of terminals only once.
class Resolver {
 public:
  /// Takes as many terminals at a time as a search with this budget can afford.
  explicit Resolver(double budget);

  [[nodiscard]] bool is_affordable() const { return most_terminals_ >= weighted_tuning.resolve.fewest_terminals; }
  /// Gives a cheaper tree, or nothing.
  std::optional<Moved> resolve(const Individual& tree, WorkerState& state);

 private:
  int most_terminals_;
  std::set<TerminalSet> done_;
};

}  // namespace wsmt
