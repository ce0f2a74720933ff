#include "wsmt/search/weighted.hpp"
#include "wsmt/search/tune.hpp"

#include <atomic>

#include "wsmt/search/population.hpp"
#include "wsmt/search/regions.hpp"

namespace wsmt {
namespace {

/// The moves to spend on a whole input. The difficulty of a single region grows steeply with its size; beyond that the
/// budget holds, until the least that each terminal needs takes over.
double budget(Index terminals, Effort effort) {
  struct Rate {
    double at_35;
    double most;
    double each;
  };
  const std::array<Rate, 3> rates{{{2e4, 1e5, TUNE(EACH, 16)}, {TUNE(AT35, 3e5), 2e6, 150}, {1.5e6, 1e7, 1000}}};
  const Rate rate = rates.at(static_cast<std::size_t>(effort));
  return std::max(std::min(rate.at_35 * std::pow(terminals / 35.0, 2), rate.most), rate.each * terminals);
}

}  // namespace

Tree cheapened(const Tree& valid, Effort effort, Random random, const Monitor& monitor) {
  std::vector<FullComponent> components = components_of(valid);
  const double moves_each = budget(valid.terminals(), effort) / valid.terminals();
  // Components that straddle regions are frozen, so several rounds draw the borders differently.
  const Index rounds =
      valid.terminals() <= region_limit
          ? 1
          : static_cast<Index>(std::clamp(std::sqrt(moves_each) * TUNE(ROUNDS, 0.7), 2.0, TUNE(MAXR, 12)));
  std::atomic<std::size_t> finished = 0;
  for (Index round = 0; round < rounds && !monitor.stopped(); ++round) {
    improve_regions(components, valid, random, [&](const Region& region, Index number) {
      const Index size = region.terminals.terminals();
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
