#include "wsmt/search/space/search.hpp"

#include <atomic>

#include "wsmt/film/space.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/space/annealing/annealing.hpp"
#include "wsmt/search/space/annealing/recombination.hpp"
#include "wsmt/search/space/flat.hpp"
#include "wsmt/search/space/parts.hpp"
#include "wsmt/search/space/rest.hpp"
#include "wsmt/search/space/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::space {
namespace {

/// Independent runs, and the best that their components make. The monitor hears of each sweep.
Tree3 improved(Tree3 best, const Metric& metric, const tuning::Budget& budget, const Random& random,
               const Monitor& monitor) {
  std::vector<Annealed> runs(budget.runs);
  for_each_in_parallel(
      runs.size(), [&](std::size_t i) { runs[i] = annealed(best, metric, budget.sweeps, random.fork(i), monitor); });
  Pool pool;
  pool.add(ChangingTree(best, metric));
  double least = best.cost(metric);
  for (Annealed& run : runs) {
    if (const double cost = run.tree.cost(metric); cost < least)
      std::tie(least, best) = std::pair(cost, std::move(run.tree));
    for (const Pool::Component& component : run.pool.components()) pool.add(component);
  }
  return budget.recombines ? recombined(best, pool, metric, random, monitor) : best;
}

class Search {
 public:
  Search(const Tree3& start, const Metric& metric, const Monitor& monitor)
      : metric_(metric), monitor_(monitor), best_(start), cost_(start.cost(metric)) {}

  Tree3 run(const SearchOptions& options) && {
    const SearchOptions first_pass{effort_of_first_pass(options.effort), options.seed};
    if (const std::optional<FlatTree> flat =
            metric_.is_euclidean() ? search_if_flat(best_, first_pass, monitor_) : std::nullopt) {
      offer(flat->tree);
      if (flat->is_exactly_flat && options.effort != Effort::endless) return std::move(best_);
    }
    const auto [lightest, heaviest] = std::ranges::minmax(best_.weights);
    // While the weights are close, the shortest tree is a good start.
    if (lightest < heaviest && heaviest <= 2 * lightest) improve(Effort::fast, Random(options.seed), true);
    for_each_pass(options.effort, monitor_, [&](Effort effort, std::uint64_t pass) {
      improve(effort, random_of_pass(Random(options.seed), pass), best_.has_equal_weights());
    });
    return std::move(best_);
  }

 private:
  void offer(Tree3 tree) {
    tree.weights = best_.weights;
    const bool is_shortest = metric_.is_euclidean() && tree.has_equal_weights();
    tree = is_shortest ? film_in_space(tree).tree : at_rest(tree, metric_);
    if (!is_shortest && metric_.is_euclidean() && !is_balanced(tree)) tree = film_in_space(tree).tree;
    if (const double cost = tree.cost(metric_); cost < cost_ * (1 - 1e-12)) {
      cost_ = cost;
      best_ = std::move(tree);
    }
  }

  void improve(Effort effort, Random random, bool ignores_weights) {
    Tree3 tree = with_plain_junctions(best_);
    if (ignores_weights) std::ranges::fill(tree.weights, 1);
    const tuning::Budget budget = tuning::budget_of(effort, tree.terminals(), !tree.has_equal_weights());
    std::atomic<int> sweeps = 0;
    for (int round = 0; round < budget.rounds && !monitor_.stopped(); ++round) {
      std::vector<Part> parts = parts_of(tree, tuning::part, random);
      const auto report = [&](std::string_view stage, double) {
        const auto all = static_cast<double>(parts.size() * budget.runs) * budget.sweeps;
        monitor_.report(stage, (round + ++sweeps / all) / budget.rounds);
      };
      sweeps = 0;
      for_each_in_parallel(parts.size(), [&](std::size_t i) {
        if (parts[i].tree.terminals() < 3 || monitor_.stopped()) return;
        parts[i].tree =
            improved(std::move(parts[i].tree), metric_, budget, random.fork(i), {report, monitor_.should_stop});
      });
      tree = whole_of(tree, parts);
    }
    offer(std::move(tree));
  }

  Metric metric_;
  const Monitor& monitor_;
  Tree3 best_;
  double cost_;
};

}  // namespace

Tree3 cheapest_tree(const Tree3& start, const Metric& metric, const SearchOptions& options, const Monitor& monitor) {
  require_an_end(options.effort, monitor);
  return start.terminals() < 3 ? start : Search(start, metric, monitor).run(options);
}

}  // namespace wsmt::space
