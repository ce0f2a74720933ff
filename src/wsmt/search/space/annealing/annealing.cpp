#include "wsmt/search/space/annealing/annealing.hpp"

#include "wsmt/geometry/kd_tree3.hpp"
#include "wsmt/search/space/annealing/moves.hpp"
#include "wsmt/search/space/tuning.hpp"

namespace wsmt::space {
namespace {

struct Surroundings {
  Index terminal;
  /// A typical length there. Temperatures follow it, so that dense and sparse parts cool together.
  double scale;
  /// Itself, and the nearest others.
  std::vector<Index> partners;
};

/// Neighbours follow each other.
std::vector<Surroundings> surroundings_in(const Tree3& tree, const Metric& metric, Index partners) {
  const KdTree3 kd(terminal_points(tree), {}, metric);
  std::vector<KdTree3::Near> nearest(std::min(partners, kd.size()) - 1);
  std::vector<Surroundings> all;
  for (Index slot = 0; slot < kd.size(); ++slot) {
    kd.find_cheapest(slot, nearest);
    all.push_back({kd[slot].origin, nearest[std::min<std::size_t>(2, nearest.size() - 1)].cost, {kd[slot].origin}});
    for (const KdTree3::Near& near : nearest) all.back().partners.push_back(kd[near.slot].origin);
  }
  return all;
}

}  // namespace

Annealed annealed(const Tree3& start, const Metric& metric, int sweeps, Random random, const Monitor& monitor) {
  ChangingTree tree(start, metric);
  const bool is_weighted = !start.has_equal_weights();
  Mover mover(tree, random, is_weighted);
  const tuning::Moves moves = is_weighted ? tuning::at_unequal_weights : tuning::at_equal_weights;
  const std::vector<Surroundings> all = surroundings_in(start, metric, moves.partners);
  const double heat = moves.heat * std::sqrt(std::min(1.0, sweeps / tuning::sweeps_for_full_heat));
  const auto sweep_at = [&](double temperature) {
    for (const auto& [t, scale, partners] : all) {
      const double draw = random.uniform();
      const Index partner = partners[static_cast<std::size_t>(static_cast<double>(partners.size()) * draw * draw)];
      const double weight = std::sqrt(tree.weight(t) * tree.weight(tree.around(t)[0]));
      const double allowance = (temperature > 0 ? random.allowance(temperature) : 0) - tuning::least_gain;
      mover.try_move(t, partner, scale * weight * allowance);
    }
    tree.forget();
  };
  Pool pool;
  int done = 0;
  while (done < sweeps && !monitor.stopped()) {
    sweep_at(heat * (1 - ++done / (tuning::share_of_heat * sweeps)));
    if (done % tuning::sweeps_between_samples == 0) pool.add(tree);
    monitor.report("search", 1.0 * done / sweeps);
  }
  for (int i = 0; i < std::min({done, sweeps - done, tuning::sweeps_after_stop}); ++i) sweep_at(0);
  return {tree.snapshot(), std::move(pool)};
}

}  // namespace wsmt::space
