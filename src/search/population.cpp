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
      spent += TUNE(XC, 10);
      const bool mended = transplant(forest,
                                     donors[random.below(1 + random.below(donors.size()) * TUNE(BIAS, 0) +
                                                         (donors.size() - 1) * (1 - TUNE(BIAS, 0)))]
                                         .components,
                                     random) &&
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
  const auto size = static_cast<std::size_t>(std::min(moves_each / TUNE(PER, 50), TUNE(MAXP, 400)) / 2) * 2;
  if (size < TUNE(MINP, 8)) {
    monitor.report("search", 0);
    Random own = random;
    const double hot = std::min(TUNE(SH, 0.1) * std::sqrt(moves_each), 2.5);
    return Annealer(region, near).run({static_cast<std::size_t>(moves), hot, hot / 8}, near.all(), own, monitor);
  }
  const auto generations = static_cast<std::size_t>(TUNE(G, 40));
  std::vector<Solution> trees;
  for (std::size_t generation = 0; generation <= generations && (generation == 0 || !monitor.stopped()); ++generation) {
    // The work goes to ever fewer of the best trees. The others still give components.
    const double done = static_cast<double>(generation) / generations;
    const auto working =
        static_cast<std::size_t>(
            static_cast<double>(size) * std::pow(TUNE(LAST, 4) / static_cast<double>(size), done) / 2 + 0.5) *
        2;
    const double share = generation == 0 ? TUNE(INIT, 0.4) : (1 - TUNE(INIT, 0.4)) / generations;
    const auto allowed = static_cast<std::size_t>(share * moves / static_cast<double>(working));
    auto improved = map_blocks<Solution>(working, 1, [&](std::size_t i, std::size_t, Solution& next) {
      monitor.report("search", done);
      Random own = random.fork(generation * size + i);
      Annealer annealer(region, near);
      next = generation == 0 ? annealer.run({allowed, TUNE(T0, 2.5), TUNE(T1, 0.3)}, near.all(), own, monitor)
                             : improve(trees[i], trees, annealer, allowed, own, monitor);
    });
    trees.resize(size);
    std::ranges::move(improved, trees.begin());
    std::ranges::stable_sort(trees, {}, &Solution::cost);
  }
  return std::move(trees[0]);
}

}  // namespace wsmt
