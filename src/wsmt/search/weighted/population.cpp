#include "wsmt/search/weighted/population.hpp"

#include "wsmt/search/weighted/transplant.hpp"
#include "wsmt/search/weighted/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Population tuning = weighted_tuning.population;

/// Changes the forest by a transplant, and returns the terminals that it disturbed; none if it failed or looks
/// hopeless.
TerminalSet cross(Annealer& annealer, const Solution& donor, Random& random) {
  Forest& forest = annealer.forest;
  const double limit = forest.cost() * (1 + 20.0 / forest.region().size());
  const bool mended = transplant(forest, donor.components, random) &&
                      annealer.reconnector.reconnect(first_of(forest.loosened()), limit, random);
  const TerminalSet disturbed = mended ? forest.loosened() : 0;
  if (!mended) forest.undo();
  forest.commit();
  return disturbed;
}

/// Anneals one spot after another, mostly after a transplant there, and keeps each result that is better.
Solution improve(Solution own, std::span<const Solution> trees, Annealer& annealer, std::size_t moves, Random& random,
                 const Monitor& monitor) {
  for (std::size_t spent = 0; spent < moves && !monitor.stopped(); spent += 10) {
    annealer.forest.reset(own.components);
    const bool reheat = random.chance(tuning.reheat);
    const Index focus = random_of(annealer.near.all(), random);
    const TerminalSet active = reheat ? annealer.near.up_to(focus, 5 + random.below(15))
                                      : cross(annealer, trees[random.below(trees.size())], random);
    if (active == 0) continue;
    const auto size = static_cast<std::size_t>(count_of(active));
    const Schedule schedule = reheat ? Schedule{40 * size, 3, 0.3} : Schedule{10 * size, 1.5, 0.3};
    spent += schedule.moves;
    Solution child = annealer.run(schedule, active, random, monitor);
    const bool clone = std::ranges::any_of(
        trees, [&](const Solution& other) { return std::abs(other.cost / child.cost - 1) < 1e-10; });
    if (child.cost < own.cost && !clone) own = std::move(child);
  }
  return own;
}

}  // namespace

Solution breed(const Region& region, double moves_each, const Random& random, const Monitor& monitor) {
  if (region.components.empty()) return {};
  const Neighbourhoods near(region.sites);
  const double moves = moves_each * region.size();
  const std::size_t size =
      std::min(static_cast<std::size_t>(moves_each / tuning.founder_moves_each), tuning.most_trees);
  if (size < tuning.fewest_trees) {
    monitor.report("search", 0);
    Random own = random;
    const double hot = 0.15 * std::sqrt(moves_each);  // a short run has no time to recover from a high temperature
    return Annealer(region, near).run({static_cast<std::size_t>(moves), hot, hot / 8}, near.all(), own, monitor);
  }
  std::vector<Solution> trees(size);
  for (std::size_t generation = 0; generation <= tuning.generations && (generation == 0 || !monitor.stopped());
       ++generation) {
    // The work goes to ever fewer of the best trees. The others still give components.
    const double age = static_cast<double>(generation) / tuning.generations;
    const double working = std::round(std::pow(size, 1 - age) * std::pow(tuning.fewest_trees, age));
    const double share = generation == 0 ? tuning.founders_share : (1 - tuning.founders_share) / tuning.generations;
    const auto allowed = static_cast<std::size_t>(share * moves / working);
    auto improved =
        map_blocks<Solution>(static_cast<std::size_t>(working), 1, [&](std::size_t i, std::size_t, Solution& next) {
          monitor.report("search", generation == 0 ? 0 : std::lerp(tuning.founders_share, 1, age));
          Random own = random.fork(generation * size + i);
          Annealer annealer(region, near);
          next = generation == 0 ? annealer.run({allowed, 1.8, 0.3}, near.all(), own, monitor)
                                 : improve(trees[i], trees, annealer, allowed, own, monitor);
        });
    std::ranges::move(improved, trees.begin());
    std::ranges::stable_sort(trees, {}, &Solution::cost);
  }
  return std::move(trees[0]);
}

}  // namespace wsmt
