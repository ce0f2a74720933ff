#include "wsmt/search/population.hpp"
#include <cstdio>
#include "wsmt/search/tune.hpp"

#include "wsmt/geometry/parallel.hpp"
#include "wsmt/search/transplant.hpp"

namespace wsmt {
namespace {

Solution improve(Solution own, std::span<const Solution> donors, Annealer& annealer, std::size_t moves, Random& random,
                 const Monitor& monitor) {
  Forest& forest = annealer.forest;
  const Index terminals = forest.region().terminals.terminals();
  for (std::size_t spent = 0; spent < moves && !monitor.stopped();) {
    forest.reset(own.components);
    TerminalSet active = 0;
    Schedule schedule{0, TUNE(H1, 0.7), TUNE(H2, 0.15)};
    if (random.chance(TUNE(REHEAT, 0.2))) {
      active =
          annealer.near.up_to(random.below(terminals), 5 + random.below(static_cast<std::size_t>(TUNE(RSIZE, 15))));
      schedule.hot = TUNE(H0, 3);
      schedule.moves = static_cast<std::size_t>(TUNE(RM, 40) * count_of(active));
    } else {
      spent += 10;
      const bool mended = transplant(forest, donors[random.below(donors.size())].components, random) &&
                          annealer.reconnector.reconnect(first_of(forest.loosened()),
                                                         own.cost * (1 + TUNE(GATE, 10) / terminals), random);
      active = forest.loosened();
      if (!mended) {
        forest.undo();
        continue;
      }
      forest.commit();
      schedule.moves = static_cast<std::size_t>(TUNE(XM, 5) * count_of(active));
    }
    spent += schedule.moves;
    Solution child = annealer.run(schedule, active, random, monitor);
    const bool clone = std::ranges::any_of(
        donors, [&](const Solution& other) { return std::abs(other.cost / child.cost - 1) < 1e-10; });
    if (child.cost < own.cost && !clone) own = std::move(child);
  }
  return own;
}

}  // namespace

Solution breed(const Region& region, double moves_each, const Random& random, const Monitor& monitor) {
  if (region.components.empty()) return {};
  const Neighbourhoods near(region.terminals);
  const double moves = moves_each * region.terminals.terminals();
  const auto size = static_cast<std::size_t>(std::min(moves_each / TUNE(PER, 50), TUNE(MAXP, 400)));
  if (size < TUNE(MINP, 8)) {
    monitor.report("search", 0);
    Random own = random;
    const double hot = std::min(TUNE(SH, 0.1) * std::sqrt(moves_each), 2.5);
    return Annealer(region, near).run({static_cast<std::size_t>(moves), hot, hot / 8}, near.all(), own, monitor);
  }
  const auto generations = static_cast<std::size_t>(TUNE(G, 40));
  const auto first_moves = static_cast<std::size_t>(TUNE(INIT, 0.4) * moves / static_cast<double>(size));
  const auto later_moves =
      static_cast<std::size_t>((1 - TUNE(INIT, 0.4)) * moves / static_cast<double>(size * generations));
  std::vector<Solution> trees;
  for (std::size_t generation = 0; generation <= generations; ++generation) {
    trees = map_blocks<Solution>(size, 1, [&](std::size_t i, std::size_t, Solution& next) {
      monitor.report("search", static_cast<double>(generation) / generations);
      Random own = random.fork(generation * size + i);
      Annealer annealer(region, near);
      next = generation == 0 ? annealer.run({first_moves, TUNE(T0, 2.5), TUNE(T1, 0.3)}, near.all(), own, monitor)
                             : improve(trees[i], trees, annealer, later_moves, own, monitor);
    });
    if (monitor.stopped()) break;
  }
  return *std::ranges::min_element(trees, {}, &Solution::cost);
}

}  // namespace wsmt
