#include "wsmt/search/weighted/cheapen.hpp"

#include <atomic>

#include "wsmt/search/weighted/population.hpp"
#include "wsmt/search/weighted/regions.hpp"

namespace wsmt {
namespace {

/// The moves to spend on a whole input. The difficulty of a single region grows steeply with its size; beyond that the
/// budget holds, until the least that each terminal needs takes over.
double budget(Index terminals, Effort effort) {
  struct Rate {
    double when_level;
    double most;
    double each;
  };
  constexpr std::array<Rate, 3> rates{{{2e4, 1e5, 24}, {1.8e5, 1e6, 150}, {6e5, 3.5e6, 600}}};
  const Rate rate = rates.at(static_cast<std::size_t>(effort));
  // Level from 16 to 35 terminals, where a run is brief anyway and a smaller one misses the best tree too often.
  const double size = terminals < 16 ? terminals / 16.0 : std::max(terminals / 35.0, 1.0);
  return std::max(std::min(rate.when_level * size * size * size, rate.most), rate.each * terminals);
}

/// Components that straddle regions are frozen, so each round draws the borders anew. A population gains more than
/// further rounds do, so a budget that can pay for one in every round gets fewer.
Index rounds_for(double moves_each) {
  return static_cast<Index>(moves_each >= 1200 ? std::min(moves_each / 300, 10.0)
                                               : std::min(1.5 * std::sqrt(moves_each), 16.0));
}

}  // namespace

Tree cheapened(const Tree& valid, Effort effort, Random random, const Monitor& monitor) {
  std::vector<FullComponent> components = components_of(valid);
  const double moves_each = budget(valid.terminals(), effort) / valid.terminals();
  const Index rounds = valid.terminals() <= region_limit ? 1 : rounds_for(moves_each);
  std::atomic<std::size_t> finished = 0;
  for (Index round = 0; round < rounds && !monitor.stopped(); ++round) {
    improve_regions(components, valid, random, [&](const Region& region, Index number) {
      const Index size = region.size();
      const auto report = [&](std::string_view stage, double done) {
        monitor.report(stage, (static_cast<double>(finished) + done * size) / rounds / valid.terminals());
      };
      Solution best = breed(region, moves_each / rounds, random.fork(number), {report, monitor.should_stop});
      finished += size;
      return std::move(best.components);
    });
  }
  return tree_of(components, valid);
}

}  // namespace wsmt
