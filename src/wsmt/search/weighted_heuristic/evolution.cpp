#include "wsmt/search/weighted_heuristic/evolution.hpp"

#include <cassert>

#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {

Evolution::Evolution(const Region& region, double budget, const Random& random)
    : region_(region), random_(random.fork(0)), main_(region, budget, weighted_tuning.runs.turns, random.fork(1)) {
  main_.admit({region.components, cost_of(region.components)});
}

bool Evolution::advance(std::size_t runs, double work, const EvolutionWatch& watch) {
  if (runs == 0) {
    const bool has_ended = main_.evolve(work - main_.found(watch), watch);
    if (has_ended) run_costs_.push_back(best().cost);
    return has_ended;
  }

  struct Run {
    Population::Legacy legacy;
    bool has_ended = false;
  };
  constexpr WeightedTuning::Runs tuning = weighted_tuning.runs;
  const double work_each = tuning.share * work / static_cast<double>(runs);
  assert(region_.held() == 0);
  if (afresh_.components.empty()) afresh_ = {region_.sites, components_of(spanning_tree_on(region_.sites)), {}, {}};
  const Random random(random_.bits());
  const auto make_run = [&](std::size_t number, std::size_t, Run& run) {
    if (!watch(0, infinity)) return;
    Population population(afresh_, work_each, tuning.turns / runs, random.fork(number));
    run.has_ended = population.evolve(work_each - population.found(watch), watch);
    run.legacy = std::move(population).legacy();
  };
  bool goes_on = true;
  for (Run& run : map_blocks<Run>(runs, 1, make_run)) {
    goes_on = goes_on && run.has_ended;
    if (run.has_ended) run_costs_.push_back(run.legacy.trees[0].cost);
    main_.absorb(std::move(run.legacy));
  }
  return goes_on && main_.evolve((1 - tuning.share) * work, watch);
}

}  // namespace wsmt
