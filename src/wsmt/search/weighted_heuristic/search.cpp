#include "wsmt/search/weighted_heuristic/search.hpp"

#include <fmt/format.h>

#include <mutex>

#include "wsmt/search/passes.hpp"
#include "wsmt/search/weighted_heuristic/evolution.hpp"
#include "wsmt/search/weighted_heuristic/regions.hpp"
#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Regions regions_tuning = weighted_tuning.regions;

/// The work to spend on a whole input.
double budget(Index terminals, Effort effort) {
  const WeightedTuning::Rate rate = weighted_tuning.rates.at(static_cast<std::size_t>(std::min(effort, Effort::high)));
  double work = rate.base;
  for (const auto [from, to, power] : weighted_tuning.growths)
    work *= std::pow(std::clamp<double>(terminals, from, to) / std::clamp(weighted_tuning.base_size, from, to), power);
  return std::max(std::min(work, terminals > region_limit ? rate.in_regions : rate.most), rate.each * terminals);
}

/// Improves the components of a large tree in rounds. Each draws the borders of the regions anew.
class Rounds {
 public:
  Rounds(const Tree& valid, Effort effort, Random random, const Monitor& monitor)
      : sites_(valid),
        components_(components_of(valid)),
        work_each_(budget(valid.terminals(), effort) / valid.terminals()),
        random_(random),
        monitor_(monitor) {}

  Tree run() && {
    if (work_each_ < regions_tuning.annealing_only) {
      anneal_regions(work_each_);
    } else {
      anneal_regions(regions_tuning.annealing_first);
      const double rest = work_each_ - regions_tuning.annealing_first;
      evolve_regions(rest, static_cast<Index>(std::min(regions_tuning.evolving * rest / regions_tuning.round,
                                                       regions_tuning.most_rounds)));
    }
    return tree_of(components_, sites_);
  }

 private:
  void round(double work_each, SplitComponents split_components, const RegionImprover& improve) {
    if (monitor_.stopped()) return;
    improve_regions(components_, sites_, split_components, random_, improve);
    spent_each_ += work_each;
    monitor_.report(progress_of(cost_of(components_)), spent_each_ / work_each_);
  }

  void anneal_regions(double work_each) {
    const auto rounds = static_cast<Index>(std::min(1.5 * std::sqrt(work_each), 16.0));
    const double moves_each = regions_tuning.moves_for_work * work_each / rounds;
    const double hot = 0.15 * std::sqrt(moves_each);  // a short run has no time to recover from a high temperature
    for (Index i = 0; i < rounds; ++i) {
      round(work_each / rounds, SplitComponents::frozen, [&](const Region& region, Index number) {
        if (region.components.empty() || monitor_.stopped()) return region.components;
        const Neighbourhoods near(region.sites);
        Random random = random_.fork(number);
        const Schedule schedule{static_cast<std::size_t>(moves_each * region.size()), hot, hot / 8};
        return Annealer(region, near).run(schedule, near.all(), random, monitor_).components;
      });
    }
  }

  void evolve_regions(double work_each, Index rounds) {
    const EvolutionWatch watch = [&](double, double) { return !monitor_.stopped(); };
    for (Index i = 0; i < rounds; ++i) {
      round(work_each / rounds, SplitComponents::adopted, [&](const Region& region, Index number) {
        if (region.components.empty() || monitor_.stopped()) return region.components;
        const double work = regions_tuning.evolving * work_each / rounds * region.size();
        Evolution evolution(region, work, random_.fork(number));
        evolution.advance(0, work, watch);
        return evolution.best().components;
      });
    }
  }

  const Tree& sites_;
  std::vector<FullComponent> components_;
  double work_each_;
  double spent_each_ = 0;
  Random random_;
  const Monitor& monitor_;
};

/// An input that is a single region. All efforts from `normal` up go through the same stages, and differ in how many.
void evolve_whole(BestTree& best, Effort effort, const Random& random, const Monitor& monitor) {
  constexpr WeightedTuning::Runs runs = weighted_tuning.runs;
  const Region region{tree_of({}, best.tree), components_of(best.tree), {}, {}};
  const double whole = budget(region.size(), effort);
  const double first = budget(region.size(), std::min(effort, Effort::normal));

  std::mutex mutex;
  double spent = 0;
  double least = best.cost;
  const EvolutionWatch watch = [&](double work, double cost) {
    {
      const std::scoped_lock lock(mutex);
      least = std::min(least, cost);
      monitor.report(progress_of(least), std::min((spent += work) / whole, 1.0));
    }
    return !monitor.stopped();
  };

  Evolution evolution(region, first, random);
  double left = whole;
  for (Index number = 0; left > 0 || effort == Effort::endless; ++number) {
    const double usual = number == 0 ? first : runs.later_stage * first * std::sqrt(number);
    // One stage is fitted to the end of the budget, also if more follow, so that `endless` passes through `high`.
    const double work = left > 0 && left < 1.5 * usual ? left : usual;
    left -= work;
    const std::size_t count = effort == Effort::fast ? 0 : (number == 0 ? runs.in_first_stage : runs.in_later_stages);
    const bool goes_on = evolution.advance(count, work, watch);
    best.offer(tree_of(evolution.best().components, region.sites), "weighted", monitor);
    if (!goes_on) break;
  }
  best.run_costs = evolution.run_costs();
}

}  // namespace

std::string progress_of(double cost) { return fmt::format("search, best {:.8g}", cost); }

Effort effort_of_start(Index terminals, Effort effort) {
  return terminals <= region_limit ? std::min(effort, Effort::normal) : effort_of_first_pass(effort);
}

void search_weighted(BestTree& best, Effort effort, const Random& random, const Monitor& monitor) {
  if (best.tree.terminals() <= region_limit) return evolve_whole(best, effort, random, monitor);
  for_each_pass(effort, monitor, [&](Effort of_pass, std::uint64_t pass) {
    best.offer(Rounds(best.tree, of_pass, random_of_pass(random, pass), monitor).run(), "weighted", monitor);
  });
  if (!monitor.stopped()) best.run_costs = {best.cost};
}

}  // namespace wsmt
