#include "wsmt/search/search.hpp"

#include <atomic>

#include "wsmt/search/euclidean/short_tree.hpp"
#include "wsmt/search/weighted/cheapen.hpp"
#include "wsmt/tree/validity.hpp"

namespace wsmt {

Found search_tree(const Tree& start, const Tree& film, const SearchOptions& options, const Monitor& monitor) {
  std::atomic<bool> stopped = false;
  const Monitor noting{monitor.on_progress, [&] {
                         if (monitor.stopped()) stopped = true;
                         return stopped.load();
                       }};
  Tree best = film;
  double best_cost = totals(film).weighted_length;
  const auto offer = [&](const Tree& tree) {
    const double cost = totals(tree).weighted_length;
    if (cost >= best_cost || find_fault(tree)) return;
    best = tree;
    best_cost = cost;
  };
  offer(start);
  if (start.terminals() < 3) return {std::move(best)};

  const Random random(options.seed);
  const auto [lightest, heaviest] = std::ranges::minmax(start.weights);
  // While the weights are close, the shortest tree is a better start than the spanning tree or the film.
  if (heaviest <= 2 * lightest && !noting.stopped()) offer(short_tree(start, options.effort, random, noting));
  if (heaviest > lightest) offer(cheapened(best, options.effort, random, noting));
  return {std::move(best), stopped};
}

}  // namespace wsmt
