#include "wsmt/graph/steiner.hpp"

#include <mutex>

#include "wsmt/graph/construction.hpp"
#include "wsmt/graph/local_search.hpp"
#include "wsmt/graph/reduction.hpp"
#include "wsmt/graph/restarts.hpp"
#include "wsmt/graph/tuning.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::graph {
namespace {

using tuning::Budget;

BoundedTree search_reduced(const Graph& graph, std::span<const Fate> fates, const SteinerTree& start, Budget budget,
                           const Random& random, const Monitor& monitor);

/// On the graph of a reduction. A generation makes independent trees, and searches the union of those and the best.
class Search {
 public:
  Search(const Graph& graph, const Monitor& monitor) : graph_(graph), monitor_(monitor), bounds_(graph.edge_count()) {}

  BoundedTree run(SteinerTree start, Budget budget, const Random& random) {
    best_.tree = std::move(start);
    const double share = std::min(1.0, tuning::edges_of_full_budget / graph_.edge_count());
    const Index generations = std::max(Index{1}, static_cast<Index>(share * budget.generations));
    while (budget.done < generations && is_open()) {
      const Random of_generation = random.fork(budget.done);
      recombine(restarts(budget.restarts, of_generation), of_generation.fork(budget.restarts));
      monitor_.report("search", static_cast<double>(++budget.done) / generations);
      if (is_open() && goes_on_in_smaller_graph(budget, random)) break;
    }
    if (!is_cheaper(best_.lower_bound, best_.tree.cost)) best_.lower_bound = best_.tree.cost;
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool is_open() const { return is_cheaper(best_.lower_bound, best_.tree.cost) && !monitor_.stopped(); }

  void offer(const SteinerTree& tree) {
    if (tree.cost < best_.tree.cost) best_.tree = tree;
  }

  std::vector<SteinerTree> restarts(Index count, const Random& random) {
    std::vector<SteinerTree> trees(count);
    std::mutex mutex;
    for_each_in_parallel(count, [&](std::size_t i) {
      if (monitor_.stopped()) return;
      Random own = random.fork(i);
      if (i % tuning::restarts_per_ascent != 0) {
        trees[i] = perturbed_tree(graph_, own, monitor_);
        return;
      }
      const DualSolution dual = dual_ascent(graph_, random_terminal(graph_, own), monitor_);
      const bool is_finished = !monitor_.stopped();
      const std::vector<double> excess = is_finished ? excess_costs(graph_, dual) : std::vector<double>();
      if (is_finished) trees[i] = tree_from_dual(graph_, excess, monitor_);
      const std::scoped_lock lock(mutex);  // maxima are the same in any order
      best_.lower_bound = std::max(best_.lower_bound, dual.bound);
      for (Index e = 0; e < excess.size(); ++e) bounds_[e] = std::max(bounds_[e], dual.bound + excess[e]);
    });
    for (const SteinerTree& tree : trees) offer(tree);
    return trees;
  }

  void recombine(std::span<const SteinerTree> trees, const Random& random) {
    if (!is_open()) return;
    std::vector fates(graph_.edge_count(), Fate::deleted);
    for (const Index e : best_.tree.edges) fates[e] = Fate::kept;
    for (const SteinerTree& tree : trees) {
      for (const Index e : tree.edges) fates[e] = Fate::kept;
    }
    if (!is_much_smaller(fates, tuning::least_share_outside_union)) return;
    const Monitor quiet{{}, monitor_.should_stop};
    SteinerTree tree = search_reduced(graph_, fates, best_.tree, tuning::of_union, random, quiet).tree;
    if (tree.cost < best_.tree.cost) offer(local_search(graph_, std::move(tree), tuning::most_passes, monitor_));
  }

  [[nodiscard]] bool is_much_smaller(const std::vector<Fate>& fates, double share) const {
    return static_cast<double>(std::ranges::count(fates, Fate::deleted)) >= share * graph_.edge_count();
  }

  /// The bounds rule out edges. If they are many, the rest of the budget is spent without them.
  bool goes_on_in_smaller_graph(Budget budget, const Random& random) {
    std::vector<Fate> fates(graph_.edge_count());
    std::ranges::transform(bounds_, fates.begin(), [&](double bound) {
      return is_cheaper(bound, best_.tree.cost) ? Fate::kept : Fate::deleted;
    });
    for (const Index e : best_.tree.edges) fates[e] = Fate::kept;
    if (!is_much_smaller(fates, tuning::least_share_ruled_out)) return false;
    --budget.done;  // the graph shrinks geometrically, so these further generations cost little
    const BoundedTree found = search_reduced(graph_, fates, best_.tree, budget, random.fork(no_index), monitor_);
    offer(found.tree);
    best_.lower_bound = std::max(best_.lower_bound, found.lower_bound);
    return true;
  }

  const Graph& graph_;
  const Monitor& monitor_;
  BoundedTree best_;
  /// For each edge, on the trees that have it.
  std::vector<double> bounds_;
};

/// The bound is on the trees without deleted edges. `start` must be one of them.
BoundedTree search_reduced(const Graph& graph, std::span<const Fate> fates, const SteinerTree& start, Budget budget,
                           const Random& random, const Monitor& monitor) {
  const Reduction reduction(graph, fates, monitor);
  const Graph& reduced = reduction.graph();
  BoundedTree found{{{}, 0}};
  if (reduced.terminals().size() > 1) {
    SteinerTree first = tree_along(reduced, reduction.edges_within(marked_edges(graph, start)));
    first = local_search(reduced, std::move(first), tuning::most_passes, monitor);
    found = Search(reduced, monitor).run(std::move(first), budget, random);
  }
  SteinerTree tree = tree_within(graph, reduction.expanded(found.tree));
  if (start.cost < tree.cost) tree = start;
  const double bound = found.is_optimal() ? tree.cost : std::min(tree.cost, found.lower_bound + reduction.fixed_cost());
  return {std::move(tree), bound};
}

}  // namespace

BoundedTree cheapest_tree(const Graph& graph, SteinerTree start, const SearchOptions& options, const Monitor& monitor) {
  require_an_end(options.effort, monitor);
  if (start.cost == 0) return {std::move(start)};
  const StopLatch latch(monitor);
  BoundedTree best{std::move(start)};
  Monitor until_proved = latch.monitor();
  until_proved.should_stop = [&] { return best.is_optimal() || latch.monitor().stopped(); };
  const std::vector fates(graph.edge_count(), Fate::kept);
  for_each_pass(options.effort, until_proved, [&](Effort effort, std::uint64_t pass) {
    monitor.report("search", 0);
    BoundedTree found = search_reduced(graph, fates, best.tree, tuning::budget_of(effort),
                                       random_of_pass(Random(options.seed), pass), latch.monitor());
    best = {std::move(found.tree), std::max(best.lower_bound, found.lower_bound)};
    best.lower_bound = std::min(best.lower_bound, best.tree.cost);
  });
  best.stopped_early = latch.has_stopped() && !best.is_optimal();
  return best;
}

}  // namespace wsmt::graph
