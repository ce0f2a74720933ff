#include "wsmt/search/exact/proof.hpp"

#include <fmt/core.h>

#include <numeric>

#include "wsmt/search/exact.hpp"
#include "wsmt/search/exact/plane_join.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

/// The cheaper the first tree, the more its cost rules out.
void find_first_tree(BestTree& best, const Tree& sites, const Monitor& monitor, const ExactTuning& tuning) {
  std::vector<Terminal> terminals(sites.terminals());
  for (Index t = 0; t < terminals.size(); ++t) terminals[t] = {sites.points[t], sites.weights[t]};
  const Tree spanning = weighted_spanning_tree(terminals);
  best.offer(spanning, "spanning", monitor);
  if (sites.terminals() >= tuning.fast_search_from)
    run_solvers(best, spanning, {sites.terminals() < tuning.normal_search_from ? Effort::fast : Effort::normal},
                monitor);
}

std::vector<Index> by_falling_weight(const Tree& sites) {
  std::vector<Index> order(sites.terminals());
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, std::greater(), [&](Index t) { return sites.weights[t]; });
  return order;
}

/// The components of the cheapest tree under `limit`, or none. Returns nothing if it cannot tell.
std::optional<std::vector<FullComponent>> cheapest_under(double limit, const Tree& sites, const Monitor& monitor,
                                                         const ExactTuning& tuning) {
  const std::vector<Index> order = by_falling_weight(sites);
  Tree sorted;
  for (const Index t : order) {
    sorted.points.push_back(sites.points[t]);
    sorted.weights.push_back(sites.weights[t]);
  }
  const auto contenders = find_contenders(sorted, limit, tuning, monitor);
  if (!contenders) return std::nullopt;
  std::vector<FullComponent> components = cheapest_plane_join(*contenders, sites.terminals(), limit, monitor);
  for (FullComponent& component : components) component.rename_terminals([&](Index t) { return order[t]; });
  return components;
}

}  // namespace

Proof prove(BestTree& best, const Tree& sites, const Monitor& monitor, const ExactTuning& tuning) {
  if (sites.terminals() > exact_limit) {
    throw std::invalid_argument(
        fmt::format("the exact method takes at most {} terminals, and there are {}; use --method search", exact_limit,
                    sites.terminals()));
  }
  if (sites.terminals() > 0) require_terminals(sites);
  if (sites.terminals() < 2) {
    best = {tree_of({}, sites), 0};
    return Proof::complete;
  }
  const StopLatch latch(monitor);
  find_first_tree(best, sites, latch.monitor(), tuning);
  const auto cheaper = cheapest_under(best.cost * (1 - proof_tolerance), sites, latch.monitor(), tuning);
  const std::size_t warnings = best.warnings.size();
  if (cheaper && !cheaper->empty()) best.offer(tree_of(*cheaper, sites), "exact", monitor);
  if (latch.has_stopped()) return Proof::stopped;
  if (!cheaper)
    best.warn("a proof would take more than 4 GiB of memory, so this tree may not be the cheapest", monitor);
  return best.warnings.size() == warnings ? Proof::complete : Proof::failed;
}

Tree exact_tree(const Tree& sites, const Monitor& monitor) {
  BestTree best;
  if (prove(best, sites, {monitor.on_progress, {}}) != Proof::complete) throw std::runtime_error(best.warnings.back());
  return std::move(best.tree);
}

}  // namespace wsmt
