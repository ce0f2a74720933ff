#include "wsmt/search/weighted_heuristic/search.hpp"

#include <fmt/format.h>

#include "wsmt/search/weighted_heuristic/population.hpp"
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

/// Improves the components of a tree in rounds. Each draws the borders of the regions anew.
class Rounds {
 public:
  Rounds(const Tree& valid, Effort effort, Random random, const Monitor& monitor)
      : sites_(valid),
        components_(components_of(valid)),
        work_each_(budget(valid.terminals(), effort) / valid.terminals()),
        random_(random),
        monitor_(monitor) {}

  Tree run() && {
    if (sites_.terminals() <= region_limit) {
      evolve_regions(work_each_, 1);
    } else if (work_each_ < regions_tuning.annealing_only) {
      anneal_regions(work_each_);
    } else {
      anneal_regions(regions_tuning.annealing_first);
      const double rest = work_each_ - regions_tuning.annealing_first;
      evolve_regions(rest, static_cast<Index>(std::min(rest / regions_tuning.round, regions_tuning.most_rounds)));
    }
    return tree_of(components_, sites_);
  }

 private:
  void report(double work_each, double cost) const { monitor_.report(progress_of(cost), work_each / work_each_); }

  void round(double work_each, SplitComponents split_components, const RegionImprover& improve) {
    if (monitor_.stopped()) return;
    improve_regions(components_, sites_, split_components, random_, improve);
    spent_each_ += work_each;
    double cost = 0;
    for (const FullComponent& component : components_) cost += component.cost;
    report(spent_each_, cost);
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
    const EvolutionWatch watch = [&](double done, double cost) {
      if (sites_.terminals() <= region_limit) report(done * work_each, cost);
      return !monitor_.stopped();
    };
    for (Index i = 0; i < rounds; ++i) {
      round(work_each / rounds, SplitComponents::adopted, [&](const Region& region, Index number) {
        if (monitor_.stopped()) return region.components;
        return evolve(region, work_each / rounds * region.size(), random_.fork(number), watch).best.components;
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

}  // namespace

std::string progress_of(double cost) { return fmt::format("search, best {:.8g}", cost); }

Tree weighted_heuristic_tree(const Tree& valid, Effort effort, Random random, const Monitor& monitor) {
  return Rounds(valid, effort, random, monitor).run();
}

}  // namespace wsmt
