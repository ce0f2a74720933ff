#include "wsmt/zones/search/annealing.hpp"

#include "wsmt/zones/search/rejoin.hpp"
#include "wsmt/zones/settle/settle.hpp"

namespace wsmt::zones {

Web annealed(const Web& start, const Terrain& terrain, const Roadmap& roadmap, double work, Random random,
             const Monitor& monitor) {
  const RebuildTuning tuning;
  Web web = start.compacted();
  Web best = web;
  double cost = web.cost();
  double least = cost;
  Survey survey(terrain, roadmap);
  Rejoiner rejoiner(terrain, roadmap, survey, tuning);
  std::size_t spent = settling_work * survey.update(web);
  for (double done = 0; done < 1 && !monitor.stopped(); done = static_cast<double>(spent + rejoiner.work()) / work) {
    spent += settling_work + web.size() / copies_per_work;
    Ruin ruin = ruin_of(web, survey, tuning, random);
    if (!rejoiner.rejoin(ruin, random)) continue;
    std::vector<Index> disturbed = std::move(ruin.stumps);
    for (Index v = web.size(); v < ruin.web.size(); ++v) disturbed.push_back(v);
    spent += settling_work * settle(ruin.web, disturbed, terrain);
    const double new_cost = ruin.web.cost();
    const double heat = first_heat * std::pow(last_heat / first_heat, done) * ruin.mean_saving();
    if (std::abs(new_cost - cost) <= 1e-12 * cost || !(new_cost < cost + random.allowance(heat))) continue;
    web = ruin.web.compacted();
    cost = new_cost;
    spent += settling_work * survey.update(web);
    if (cost < least) std::tie(best, least) = std::pair(web, cost);
  }
  return best;
}

}  // namespace wsmt::zones
