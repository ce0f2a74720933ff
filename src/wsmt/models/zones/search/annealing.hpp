// Improving a small tree by ruining and rejoining it, again and again.
#pragma once

#include "wsmt/models/zones/search/rejoin.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::zones {

/// Its tables are as large as the roadmap, so one serves many webs. An earlier web has no effect on a later one.
class WebAnnealer {
 public:
  WebAnnealer(const Terrain& terrain, const Roadmap& roadmap)
      : terrain_(terrain), survey_(terrain, roadmap), rejoiner_(terrain, roadmap, survey_, tuning_) {}
  WebAnnealer(const WebAnnealer&) = delete;
  WebAnnealer& operator=(const WebAnnealer&) = delete;

  /// The cheapest tree seen, which may be tangled. A move takes time in proportion to the size of the web.
  Web annealed(const Web& start, double work, Random random, const Monitor& monitor);

 private:
  const Terrain& terrain_;
  const RebuildTuning tuning_{};
  Survey survey_;
  Rejoiner rejoiner_;
};

}  // namespace wsmt::zones
