#include "wsmt/models/zones/search/annealing.hpp"

#include <cassert>

#include "wsmt/models/zones/settle/settle.hpp"

namespace wsmt::zones {
namespace {

[[maybe_unused]] std::size_t edges_of(const Web& web) {
  std::size_t edges = 0;
  web.for_edges([&](Index, const Link&) { ++edges; });
  return edges;
}

}  // namespace

Web WebAnnealer::annealed(const Web& start, double work, Random random, const Monitor& monitor) {
  Web web = start.compacted();
  Web best = web;
  double cost = web.cost();
  double least = cost;
  survey_.forget();
  std::size_t spent = settling_work * survey_.update(web);
  const std::size_t earlier = rejoiner_.work();
  const auto share_done = [&] { return static_cast<double>(spent + rejoiner_.work() - earlier) / work; };
  for (double done = 0; done < 1 && !monitor.stopped(); done = share_done()) {
    spent += settling_work + web.size() / copies_per_work;
    Ruin ruin = ruin_of(web, survey_, tuning_, random);
    if (!rejoiner_.rejoin(ruin, random)) continue;
    std::vector<Index> disturbed = std::move(ruin.stumps);
    for (Index v = web.size(); v < ruin.web.size(); ++v) disturbed.push_back(v);
    spent += settling_work * settle(ruin.web, disturbed, terrain_);
    const double new_cost = ruin.web.cost();
    const double heat = first_heat * std::pow(last_heat / first_heat, done) * ruin.mean_saving();
    if (std::abs(new_cost - cost) <= 1e-12 * cost || !(new_cost < cost + random.allowance(heat))) continue;
    web = ruin.web.compacted();
    assert(edges_of(web) + 1 == web.size());
    cost = new_cost;
    spent += settling_work * survey_.update(web);
    if (cost < least) std::tie(best, least) = std::pair(web, cost);
  }
  return best;
}

}  // namespace wsmt::zones
