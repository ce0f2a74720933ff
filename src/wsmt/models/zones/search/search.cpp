#include "wsmt/models/zones/search/search.hpp"

#include <atomic>
#include <numeric>
#include <optional>

#include "wsmt/models/zones/search/annealing.hpp"
#include "wsmt/models/zones/search/windows.hpp"
#include "wsmt/models/zones/settle/settle.hpp"
#include "wsmt/models/zones/settle/untangle.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::zones {
namespace {

EmbeddedForest finished(EmbeddedForest forest, const Subdivision& subdivision) {
  constexpr int most_rounds = 8;
  for (int round = 0; round < most_rounds; ++round) {
    settle(forest, subdivision);
    if (!untangle(forest, subdivision)) break;
  }
  return forest;
}

double work_for(const Budget& budget, double terminals, const Subdivision& subdivision) {
  terminals = std::max(terminals, static_cast<double>(subdivision.corners().size()) / corners_per_terminal);
  return std::max(std::clamp(budget.work_per_terminal * terminals, budget.least_work, budget.most_work),
                  budget.least_per_terminal * terminals);
}

/// One effort's worth of work.
class Pass {
 public:
  Pass(const Subdivision& subdivision, const Roadmap& roadmap, Effort effort, Index terminals, Random random,
       const Monitor& monitor)
      : subdivision_(subdivision),
        roadmap_(roadmap),
        budget_(budget_by_effort.at(static_cast<std::size_t>(effort))),
        work_(work_for(budget_, terminals, subdivision)),
        random_(random),
        monitor_(monitor) {}

  /// The cheapest start must come first.
  EmbeddedForest run(std::span<const EmbeddedForest> starts) {
    const Index terminals = starts[0].fixed();
    if (terminals <= few_terminals) return best_of_runs(starts, runs_if_few, 1);
    if (terminals <= some_terminals) return by_windows(best_of_runs(starts, runs_if_some, 0.5), window_if_some, 0.5);
    return by_windows(starts[0], budget_.window_size, 1);
  }

 private:
  /// Anneals each forest for its part of a share of the work.
  void anneal(std::span<EmbeddedForest* const> forests, double share) {
    double vertices = 0;
    for (const EmbeddedForest* forest : forests) vertices += forest->size();
    const Random own(random_.bits());
    std::vector<Index> order(forests.size());  // the largest first, so that the threads end together
    std::iota(order.begin(), order.end(), Index{0});
    std::ranges::stable_sort(order, std::greater{}, [&](Index i) { return forests[i]->size(); });
    std::atomic<std::size_t> next = 0;
    for_blocks(forests.size(), 1, [&](std::size_t, std::size_t) {
      std::optional<ForestAnnealer> annealer;
      for (std::size_t turn = next++; turn < order.size() && !monitor_.stopped(); turn = next++) {
        if (!annealer) annealer.emplace(subdivision_, roadmap_);
        EmbeddedForest& forest = *forests[order[turn]];
        const double part = share * forest.size() / vertices;
        forest = annealer->annealed(forest, part * work_, own.fork(order[turn]), monitor_);
        monitor_.report("search", done_ += part);
      }
    });
  }

  EmbeddedForest best_of_runs(std::span<const EmbeddedForest> starts, Index runs, double share) {
    std::vector<EmbeddedForest> found;
    std::vector<EmbeddedForest*> forests(runs);
    found.reserve(runs);
    for (Index i = 0; i < runs; ++i) forests[i] = &found.emplace_back(starts[i % starts.size()]);
    anneal(forests, share);
    for (EmbeddedForest& forest : found) forest = finished(std::move(forest), subdivision_);
    return std::ranges::min(found, {}, [](const EmbeddedForest& forest) { return forest.cost(); });
  }

  EmbeddedForest by_windows(EmbeddedForest forest, Index size, double share) {
    for (Index round = 0; round < budget_.rounds && !monitor_.stopped(); ++round) {
      std::vector<Window> windows = windows_of(forest, random_.below(forest.fixed()), size);
      std::vector<EmbeddedForest*> forests(windows.size());
      std::ranges::transform(windows, forests.begin(), [](Window& window) { return &window.forest; });
      anneal(forests, share / budget_.rounds);
      forest = finished(joined(forest, std::move(windows)), subdivision_);
    }
    return forest;
  }

  const Subdivision& subdivision_;
  const Roadmap& roadmap_;
  const Budget& budget_;
  double work_;
  Random random_;
  const Monitor& monitor_;
  std::atomic<double> done_ = 0;
};

}  // namespace

EmbeddedForest cheapest_forest(std::vector<EmbeddedForest> starts, const Subdivision& subdivision,
                               const Roadmap& roadmap, const SearchOptions& options, const Monitor& monitor) {
  for_blocks(starts.size(), 1,
             [&](std::size_t i, std::size_t) { starts[i] = finished(std::move(starts[i]), subdivision); });
  std::ranges::stable_sort(starts, {}, [](const EmbeddedForest& forest) { return forest.cost(); });
  for_each_pass(options.effort, monitor, [&](Effort effort, std::uint64_t pass) {
    starts[0] =
        Pass(subdivision, roadmap, effort, starts[0].fixed(), Random(options.seed).fork(pass), monitor).run(starts);
  });
  return std::move(starts[0]);
}

}  // namespace wsmt::zones
