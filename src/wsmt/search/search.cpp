#include "wsmt/search/search.hpp"

#include <fmt/format.h>

#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/equal_heuristic/search.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/search/weighted_heuristic/search.hpp"
#include "wsmt/tree/requirements.hpp"
#include "wsmt/tree/validity.hpp"

namespace wsmt {

void BestTree::warn(std::string warning, const Monitor& monitor) {
  monitor.warn(warning);
  warnings.push_back(std::move(warning));
}

void BestTree::offer(Tree found, std::string_view solver, const Monitor& monitor) {
  const double found_cost = totals(found).weighted_length;
  if (found_cost >= cost) return;
  if (const auto fault = find_fault(found)) {
    return warn(fmt::format("the {} solver's tree is not valid ({}), so the search falls back on a more expensive one",
                            solver, *fault),
                monitor);
  }
  tree = std::move(found);
  cost = found_cost;
}

void BestTree::offer_if_valid(const Tree& start) {
  if (const double its_cost = totals(start).weighted_length; its_cost < cost && !find_fault(start))
    std::tie(tree, cost) = std::pair(start, its_cost);
}

bool run_solvers(BestTree& best, const Tree& start, const SearchOptions& options, const Monitor& monitor) {
  const bool endless = options.effort == Effort::endless;
  require_an_end(options.effort, monitor);
  best.offer_if_valid(start);
  if (start.terminals() < 3) return false;

  const StopLatch latch(monitor);
  // An endless search has no share that is done, so it shows its best cost alone.
  const auto report = [&](std::string_view stage, double done) {
    if (!endless) return monitor.report(stage, done);
    monitor.report(stage.starts_with("search") ? std::string(stage) : progress_of(best.cost), 0);
  };
  const Monitor noting{report, latch.monitor().should_stop, monitor.on_warning};
  const Random random(options.seed);
  const auto [lightest, heaviest] = std::ranges::minmax(start.weights);
  const auto shorten = [&](Effort effort, std::uint64_t pass) {
    if (noting.stopped()) return;
    best.offer(equal_heuristic_tree(start, effort, random_of_pass(random, pass), noting), "Euclidean", monitor);
  };
  if (heaviest == lightest) {
    for_each_pass(options.effort, noting, shorten);
  } else {
    // While the weights are close, the shortest tree is a better start than the spanning tree or the film.
    if (heaviest <= 2 * lightest) shorten(effort_of_start(start.terminals(), options.effort), 0);
    search_weighted(best, options.effort, random, noting);
  }
  return latch.has_stopped();
}

Found search_tree(const Tree& start, const Tree& film, const SearchOptions& options, const Monitor& monitor) {
  require_numbers(start);
  require_tree(film);
  if (start.weights != film.weights) throw std::invalid_argument("the start and the film must have the same terminals");
  BestTree best{film, totals(film).weighted_length};
  const bool stopped = run_solvers(best, start, options, monitor);
  return {std::move(best.tree), stopped};
}

}  // namespace wsmt
