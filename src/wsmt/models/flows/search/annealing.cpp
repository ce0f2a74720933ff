#include "wsmt/models/flows/search/annealing.hpp"

#include "wsmt/geometry/kd_tree3.hpp"
#include "wsmt/models/flows/search/moves.hpp"

namespace wsmt::flows {
namespace {

struct Level {
  Index clusters;
  int sweeps;
};

/// From coarse to fine. A coarse level is cheap, so it gets more sweeps.
std::vector<Level> levels_of(Index sinks, double sweeps) {
  std::vector<Level> levels{{sinks, static_cast<int>(sweeps * tuning::of_finest_level)}};
  for (Index clusters = sinks / 2; clusters >= tuning::fewest_clusters; clusters /= 2) {
    const double multiple = std::min(tuning::most_of_coarse_level, std::sqrt(1.0 * sinks / clusters));
    levels.insert(levels.begin(), {clusters, static_cast<int>(sweeps * multiple)});
  }
  return levels;
}

class Annealer {
 public:
  Annealer(BinaryTree& tree, Random& random)
      : tree_(tree), random_(random), mover_(tree, random), each_(std::min(tuning::partners, tree.sinks() - 1)) {
    std::vector<Point3> places;
    for (Index sink = 0; sink < tree.sinks(); ++sink) places.push_back(tree[BinaryTree::node_of_sink(sink)].at);
    const KdTree3 index(places, {}, {});
    std::vector<KdTree3::Near> nearest(each_);
    for (Index slot = 0; slot < index.size(); ++slot) {
      index.find_cheapest(slot, nearest);
      sinks_.push_back(BinaryTree::node_of_sink(index[slot].origin));
      for (const KdTree3::Near& near : nearest) partners_.push_back(BinaryTree::node_of_sink(index[near.slot].origin));
    }
  }

  /// Returns false if the pace has stopped it.
  bool cool(double from, double to, int sweeps, const Pace& pace) {
    for (int i = 1; i <= sweeps; ++i) {
      if (!pace(tree_.sinks())) return false;
      sweep(std::lerp(from, to, 1.0 * i / sweeps));
      if (i % tuning::sweeps_between_relaxing == 0) relax(tuning::precision_while_hot);
    }
    return true;
  }

  void quench(int sweeps) {
    for (int i = 0; i < sweeps; ++i) sweep(0);
  }

  void finish(bool is_stopped) {
    if (!is_stopped) relax(tuning::precision_while_hot);
    quench(is_stopped ? tuning::sweeps_after_stop : tuning::sweeps_of_quench);
    if (!is_stopped) relax(tuning::precision_when_cold);
  }

 private:
  void sweep(double temperature) {
    for (std::size_t i = 0; i < sinks_.size(); ++i)
      mover_.try_between(sinks_[i], partners_[i * each_ + random_.below(each_)], temperature);
  }
  void relax(double precision) { tree_.relax(*relaxer_, precision * tree_.sinks()); }

  BinaryTree& tree_;
  Random& random_;
  Mover mover_;
  std::unique_ptr<SpaceRelaxer> relaxer_ = SpaceRelaxer::with_tensions();
  Index each_;
  /// Their nodes, in an order that keeps neighbours together.
  std::vector<Index> sinks_;
  std::vector<Index> partners_;
};

}  // namespace

double temperature_for(const Hierarchy& hierarchy, Index clusters) {
  return tuning::heat * hierarchy.splits[std::max(1U, static_cast<Index>(tuning::typical_split * clusters))].scale;
}

void anneal(BinaryTree& tree, double temperature, int sweeps, Random& random, const Pace& pace) {
  Annealer annealer(tree, random);
  annealer.finish(!annealer.cool(temperature, 0, sweeps, pace));
}

BinaryTree grown(const Hierarchy& hierarchy, const TabledPrice& price, const tuning::Budget& budget, Random& random,
                 const Pace& pace) {
  BinaryTree tree(hierarchy.splits[0].added, price);
  for (const Level& level : levels_of(static_cast<Index>(hierarchy.splits.size()), budget.sweeps)) {
    tree.refine(std::span(hierarchy.splits).first(level.clusters));
    const double temperature = budget.warmth * temperature_for(hierarchy, level.clusters);
    if (level.clusters == hierarchy.splits.size()) {
      anneal(tree, temperature, level.sweeps, random, pace);
    } else if (Annealer annealer(tree, random);
               !annealer.cool(temperature, tuning::cooling_of_level * temperature, level.sweeps, pace)) {
      annealer.quench(tuning::sweeps_after_stop);
    }
  }
  return tree;
}

double moves_to_grow(Index sinks, double sweeps) {
  double moves = 0;
  for (const Level& level : levels_of(sinks, sweeps)) moves += 1.0 * level.clusters * level.sweeps;
  return moves;
}

}  // namespace wsmt::flows
