#include "wsmt/search/weighted_heuristic/forest/annealing.hpp"

#include <cassert>

#include "wsmt/search/weighted_heuristic/forest/ruin.hpp"

namespace wsmt {
namespace {

/// Whether its parts have the joins of a tree for each boundary set, and the cost that it has kept count of.
[[maybe_unused]] bool is_whole(const Forest& forest) {
  std::size_t joins = 0;
  double cost = 0;
  for (const Forest::Part* part : forest.parts()) {
    joins += part->component.terminal_count() - 1;
    cost += part->component.cost;
  }
  const Region& region = forest.region();
  return joins + std::max<std::size_t>(region.boundary_sets.size(), 1) == region.size() &&
         std::abs(cost - forest.cost()) <= 1e-9 * cost;
}

}  // namespace

Individual Annealer::run(const Schedule& schedule, TerminalSet active, Random& random, const Monitor& monitor) {
  const Index terminals = forest.region().size();
  std::vector<Index> foci;
  for_each_of(active, [&](Index t) { foci.push_back(t); });
  Individual best{forest.components(), forest.cost()};
  const double cooling = std::pow(schedule.cold / schedule.hot, 1 / static_cast<double>(schedule.moves));
  double temperature = schedule.hot;
  for (std::size_t move = 0; move < schedule.moves && (move % 256 != 0 || !monitor.stopped()); ++move) {
    temperature *= cooling;
    const double limit = forest.cost() + random.allowance(temperature * best.cost / terminals);
    const Index focus = foci[random.below(foci.size())];
    ruin(forest, near, focus, random);
    if (!reconnector.reconnect(focus, limit, random)) {
      forest.undo();
      continue;
    }
    forest.commit();
    assert(is_whole(forest));
    if (forest.cost() < best.cost * (1 - 1e-12)) best = {forest.components(), forest.cost()};
  }
  return best;
}

}  // namespace wsmt
