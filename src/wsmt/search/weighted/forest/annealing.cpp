#include "wsmt/search/weighted/forest/annealing.hpp"

#include "wsmt/search/weighted/forest/ruin.hpp"

namespace wsmt {

Solution Annealer::run(const Schedule& schedule, TerminalSet active, Random& random, const Monitor& monitor) {
  const Index terminals = forest.region().size();
  std::vector<Index> foci;
  for_each_of(active, [&](Index t) { foci.push_back(t); });
  Solution best{forest.components(), forest.cost()};
  const double cooling = std::pow(schedule.cold / schedule.hot, 1 / static_cast<double>(schedule.moves));
  double heat = schedule.hot;
  for (std::size_t move = 0; move < schedule.moves && (move % 256 != 0 || !monitor.stopped()); ++move) {
    heat *= cooling;
    const double limit = forest.cost() + random.allowance(heat * best.cost / terminals);
    const Index focus = foci[random.below(foci.size())];
    ruin(forest, near, focus, random);
    if (!reconnector.reconnect(focus, limit, random)) {
      forest.undo();
      continue;
    }
    forest.commit();
    if (forest.cost() < best.cost * (1 - 1e-12)) best = {forest.components(), forest.cost()};
  }
  return best;
}

}  // namespace wsmt
