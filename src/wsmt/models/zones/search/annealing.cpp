#include "wsmt/models/zones/search/annealing.hpp"

#include <cassert>

#include "wsmt/models/zones/settle/settle.hpp"

namespace wsmt::zones {
namespace {

[[maybe_unused]] std::size_t edges_of(const EmbeddedForest& forest) {
  std::size_t edges = 0;
  forest.for_edges([&](Index, const Link&) { ++edges; });
  return edges;
}

}  // namespace

EmbeddedForest ForestAnnealer::annealed(const EmbeddedForest& start, double work, Random random,
                                        const Monitor& monitor) {
  EmbeddedForest forest = start.compacted();
  EmbeddedForest best = forest;
  double cost = forest.cost();
  double least = cost;
  tree_index_.forget();
  std::size_t spent = settling_work * tree_index_.update(forest);
  if (tree_index_.edges.empty()) return best;
  const std::size_t earlier = rejoiner_.work();
  const auto share_done = [&] { return static_cast<double>(spent + rejoiner_.work() - earlier) / work; };
  for (double done = 0; done < 1 && !monitor.stopped(); done = share_done()) {
    spent += settling_work + forest.size() / copies_per_work;
    Ruin ruin = ruin_of(forest, tree_index_, tuning_, random);
    if (!rejoiner_.rejoin(ruin, random)) continue;
    std::vector<Index> disturbed = std::move(ruin.cut_ends);
    for (Index v = forest.size(); v < ruin.forest.size(); ++v) disturbed.push_back(v);
    spent += settling_work * settle(ruin.forest, disturbed, subdivision_);
    const double new_cost = ruin.forest.cost();
    const double temperature =
        first_temperature * std::pow(last_temperature / first_temperature, done) * ruin.mean_saving();
    if (std::abs(new_cost - cost) <= 1e-12 * cost || !(new_cost < cost + random.allowance(temperature))) continue;
    forest = ruin.forest.compacted();
    assert(edges_of(forest) + std::max<std::size_t>(forest.taps().size(), 1) == forest.size());
    cost = new_cost;
    spent += settling_work * tree_index_.update(forest);
    if (tree_index_.edges.empty()) return forest;
    if (cost < least) std::tie(best, least) = std::pair(forest, cost);
  }
  return best;
}

}  // namespace wsmt::zones
