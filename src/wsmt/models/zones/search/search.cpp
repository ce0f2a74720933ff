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

Web finished(Web web, const Terrain& terrain) {
  constexpr int most_rounds = 8;
  for (int round = 0; round < most_rounds; ++round) {
    settle(web, terrain);
    if (!untangle(web, terrain)) break;
  }
  return web;
}

double work_for(const Budget& budget, double terminals, const Terrain& terrain) {
  terminals = std::max(terminals, static_cast<double>(terrain.corners().size()) / corners_per_terminal);
  return std::max(std::clamp(budget.work_per_terminal * terminals, budget.least_work, budget.most_work),
                  budget.floor_per_terminal * terminals);
}

/// One effort's worth of work.
class Pass {
 public:
  Pass(const Terrain& terrain, const Roadmap& roadmap, Effort effort, Index terminals, Random random,
       const Monitor& monitor)
      : terrain_(terrain),
        roadmap_(roadmap),
        budget_(budget_by_effort.at(static_cast<std::size_t>(effort))),
        work_(work_for(budget_, terminals, terrain)),
        random_(random),
        monitor_(monitor) {}

  /// The cheapest start must come first.
  Web run(std::span<const Web> starts) {
    const Index terminals = starts[0].fixed();
    if (terminals <= few_terminals) return best_of_runs(starts, runs_if_few, 1);
    if (terminals <= some_terminals) return by_windows(best_of_runs(starts, runs_if_some, 0.5), window_if_some, 0.5);
    return by_windows(starts[0], budget_.window_size, 1);
  }

 private:
  /// Anneals each web for its part of a share of the work.
  void anneal(std::span<Web* const> webs, double share) {
    double vertices = 0;
    for (const Web* web : webs) vertices += web->size();
    const Random own(random_.bits());
    std::vector<Index> order(webs.size());  // the largest first, so that the threads end together
    std::iota(order.begin(), order.end(), Index{0});
    std::ranges::stable_sort(order, std::greater{}, [&](Index i) { return webs[i]->size(); });
    std::atomic<std::size_t> next = 0;
    for_blocks(webs.size(), 1, [&](std::size_t, std::size_t) {
      std::optional<WebAnnealer> annealer;
      for (std::size_t turn = next++; turn < order.size() && !monitor_.stopped(); turn = next++) {
        if (!annealer) annealer.emplace(terrain_, roadmap_);
        Web& web = *webs[order[turn]];
        const double part = share * web.size() / vertices;
        web = annealer->annealed(web, part * work_, own.fork(order[turn]), monitor_);
        monitor_.report("search", done_ += part);
      }
    });
  }

  Web best_of_runs(std::span<const Web> starts, Index runs, double share) {
    std::vector<Web> found;
    std::vector<Web*> webs(runs);
    found.reserve(runs);
    for (Index i = 0; i < runs; ++i) webs[i] = &found.emplace_back(starts[i % starts.size()]);
    anneal(webs, share);
    for (Web& web : found) web = finished(std::move(web), terrain_);
    return std::ranges::min(found, {}, [](const Web& web) { return web.cost(); });
  }

  Web by_windows(Web web, Index size, double share) {
    for (Index round = 0; round < budget_.rounds && !monitor_.stopped(); ++round) {
      std::vector<Window> windows = windows_of(web, random_.below(web.fixed()), size);
      std::vector<Web*> webs(windows.size());
      std::ranges::transform(windows, webs.begin(), [](Window& window) { return &window.web; });
      anneal(webs, share / budget_.rounds);
      web = finished(joined(web, windows), terrain_);
    }
    return web;
  }

  const Terrain& terrain_;
  const Roadmap& roadmap_;
  const Budget& budget_;
  double work_;
  Random random_;
  const Monitor& monitor_;
  std::atomic<double> done_ = 0;
};

}  // namespace

Web cheapest_web(std::vector<Web> starts, const Terrain& terrain, const Roadmap& roadmap, const SearchOptions& options,
                 const Monitor& monitor) {
  for_blocks(starts.size(), 1,
             [&](std::size_t i, std::size_t) { starts[i] = finished(std::move(starts[i]), terrain); });
  std::ranges::stable_sort(starts, {}, [](const Web& web) { return web.cost(); });
  for_each_pass(options.effort, monitor, [&](Effort effort, std::uint64_t pass) {
    starts[0] = Pass(terrain, roadmap, effort, starts[0].fixed(), Random(options.seed).fork(pass), monitor).run(starts);
  });
  return std::move(starts[0]);
}

}  // namespace wsmt::zones
