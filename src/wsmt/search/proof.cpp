#include "wsmt/search/proof.hpp"

#include <fmt/core.h>

#include <numeric>

#include "wsmt/search/exact.hpp"
#include "wsmt/search/exact/cheapest.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

// The fewest terminals at which a search for a first tree saves time, at the efforts `fast` and `normal`.
constexpr Index fast_search_from = 11;
constexpr Index normal_search_from = 17;

Tree spanning_tree_on(const Tree& sites) {
  std::vector<Terminal> terminals(sites.terminals());
  for (Index t = 0; t < terminals.size(); ++t) terminals[t] = {sites.points[t], sites.weights[t]};
  return weighted_spanning_tree(terminals);
}

/// The cheaper the first tree, the more its cost rules out.
void find_first_tree(BestTree& best, const Tree& start, const Monitor& monitor) {
  if (start.edges.empty()) {
    const Tree spanning = spanning_tree_on(start);
    best = {spanning, totals(spanning).weighted_length};
    return find_first_tree(best, spanning, monitor);
  }
  best.offer_if_valid(start);
  if (start.terminals() >= fast_search_from)
    run_solvers(best, start, {start.terminals() < normal_search_from ? Effort::fast : Effort::normal}, monitor);
}

}  // namespace

Proof prove(BestTree& best, const Tree& start, const Monitor& monitor, const ExactTuning& tuning) {
  if (start.terminals() > exact_limit) {
    throw std::invalid_argument(
        fmt::format("the exact method takes at most {} terminals, and there are {}; use --method search", exact_limit,
                    start.terminals()));
  }
  if (start.terminals() > 0) require_terminals(start);
  if (start.terminals() < 2) {
    best = {tree_of({}, start), 0};
    return Proof::complete;
  }
  const StopLatch latch(monitor);
  find_first_tree(best, start, latch.monitor());
  std::vector<Index> all(start.terminals());
  std::iota(all.begin(), all.end(), Index{0});
  const auto cheaper = cheaper_tree(start, all, best.cost, {}, tuning, latch.monitor());
  const std::size_t warnings = best.warnings.size();
  if (cheaper && !cheaper->empty()) best.offer(tree_of(*cheaper, start), "exact", monitor);
  if (latch.has_stopped()) return Proof::stopped;
  if (!cheaper)
    best.warn("a proof would take more than 4 GiB of memory, so this tree may not be the cheapest", monitor);
  return best.warnings.size() == warnings ? Proof::complete : Proof::failed;
}

Tree exact_tree(const Tree& sites, const Monitor& monitor) {
  Tree bare{sites};
  bare.edges.clear();
  BestTree best;
  if (prove(best, bare, {monitor.on_progress, {}}) != Proof::complete) throw std::runtime_error(best.warnings.back());
  return std::move(best.tree);
}

}  // namespace wsmt
