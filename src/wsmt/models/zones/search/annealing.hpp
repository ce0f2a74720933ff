// Improving a small tree by ruining and rejoining it, again and again.
#pragma once

#include "wsmt/models/zones/search/rejoin.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::zones {

/// Its tables are as large as the roadmap, so one serves many forests. An earlier forest has no effect on a later one.
class ForestAnnealer {
 public:
  ForestAnnealer(const Subdivision& subdivision, const Roadmap& roadmap)
      : subdivision_(subdivision),
        tree_index_(subdivision, roadmap),
        rejoiner_(subdivision, roadmap, tree_index_, tuning_) {}
  ForestAnnealer(const ForestAnnealer&) = delete;
  ForestAnnealer& operator=(const ForestAnnealer&) = delete;

  /// The cheapest tree seen, which may be tangled. A move takes time in proportion to the size of the forest.
  EmbeddedForest annealed(const EmbeddedForest& start, double work, Random random, const Monitor& monitor);

 private:
  const Subdivision& subdivision_;
  const RebuildTuning tuning_{};
  TreeIndex tree_index_;
  Rejoiner rejoiner_;
};

}  // namespace wsmt::zones
