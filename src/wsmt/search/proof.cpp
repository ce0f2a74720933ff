#include "wsmt/search/proof.hpp"

#include <fmt/format.h>

#include <numeric>

#include "wsmt/search/equal_exact/proof.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/search/weighted_exact/cheapest.hpp"
#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

// The fewest terminals at which a search for a first tree saves time, at the efforts `fast` and `normal`.
constexpr Index fast_search_from = 11;
constexpr Index normal_search_from = 17;

/// F. Chung and R. Graham, "A new bound for Euclidean Steiner minimal trees" (1985).
double bound_by_steiner_ratio(const Bottlenecks& bottlenecks) {
  constexpr double proven_ratio = 0.824;
  double length = 0;
  for (Index edge = 1; edge < bottlenecks.size(); ++edge) length += bottlenecks.length(edge);
  return proven_ratio * length;
}

/// The cheaper the first tree, the more its cost rules out.
void find_first_tree(BestTree& best, const Tree& start, std::optional<Effort> effort, const Monitor& monitor) {
  if (start.edges.empty()) {
    const Tree spanning = spanning_tree_on(start);
    best = {spanning, totals(spanning).weighted_length};
    return find_first_tree(best, spanning, effort, monitor);
  }
  best.offer_if_valid(start);
  if (effort) run_solvers(best, start, {*effort}, monitor);
}

/// What both proofs begin and end with. `close_gap(bottlenecks, latch)` returns whether it has its proof.
template <class CloseGap>
Proof prove_by(BestTree& best, const Tree& start, std::optional<Effort> effort, std::string_view lacking,
               const Monitor& monitor, CloseGap&& close_gap) {
  if (start.terminals() > 0) require_terminals(start);
  if (start.terminals() < 2) {
    best = {tree_of({}, start), 0};
    return Proof::complete;
  }
  const StopLatch latch(monitor);
  find_first_tree(best, start, effort, latch.monitor());
  const Bottlenecks bottlenecks(start);
  best.bound = std::ranges::min(start.weights) * bound_by_steiner_ratio(bottlenecks);
  const std::size_t warnings = best.warnings.size();
  if (close_gap(bottlenecks, latch)) return Proof::complete;
  if (latch.has_stopped()) return Proof::stopped;
  if (best.warnings.size() == warnings)
    best.warn(fmt::format("a proof would take {}, so this tree may not be the cheapest", lacking), monitor);
  return Proof::failed;
}

}  // namespace

Proof prove_weighted(BestTree& best, const Tree& start, const Monitor& monitor, const ExactTuning& tuning) {
  if (start.terminals() > exact_limit) {
    throw std::invalid_argument(fmt::format(
        "the exact method takes at most {} terminals of unequal weights, and there are {}; use the method search",
        exact_limit, start.terminals()));
  }
  std::optional<Effort> effort;
  if (start.terminals() >= fast_search_from)
    effort = start.terminals() < normal_search_from ? Effort::fast : Effort::normal;
  return prove_by(best, start, effort, "more than 4 GiB of memory", monitor,
                  [&](const Bottlenecks&, const StopLatch& latch) {
                    std::vector<Index> all(start.terminals());
                    std::iota(all.begin(), all.end(), Index{0});
                    const auto cheaper = cheaper_tree(start, all, best.cost, {}, tuning, latch.monitor());
                    const std::size_t warnings = best.warnings.size();
                    if (cheaper && !cheaper->empty()) best.offer(tree_of(*cheaper, start), "exact", monitor);
                    if (!cheaper || latch.has_stopped() || best.warnings.size() != warnings) return false;
                    best.bound = best.cost * (1 - proof_tolerance);
                    return true;
                  });
}

Proof prove_equal(BestTree& best, const Tree& start, const Monitor& monitor, std::size_t bytes) {
  if (start.terminals() < 3) return prove_weighted(best, start, monitor);
  constexpr std::string_view lacking = "more than 4 GiB of memory, or more digits";
  return prove_by(best, start, Effort::fast, lacking, monitor,
                  [&](const Bottlenecks& bottlenecks, const StopLatch& latch) {
                    return equal_exact::close_gap(best, start, bottlenecks, bytes, latch.monitor());
                  });
}

Proof prove_cheapest(BestTree& best, const Tree& start, const Monitor& monitor) {
  return has_equal_weights(start) ? prove_equal(best, start, monitor) : prove_weighted(best, start, monitor);
}

bool proof_begins_with(const SearchOptions& search, const Tree& start) {
  return search.effort == Effort::normal && search.seed == SearchOptions().seed &&
         start.terminals() >= normal_search_from && !has_equal_weights(start);
}

Tree exact_tree(const Tree& sites, const Monitor& monitor) {
  BestTree best;
  if (prove_cheapest(best, {sites.points, sites.weights, {}}, {monitor.on_progress, {}}) != Proof::complete)
    throw std::runtime_error(best.warnings.back());
  return std::move(best.tree);
}

std::optional<Tree> try_exact_tree(const Tree& sites, const Monitor& monitor) {
  if (sites.terminals() > exact_limit && !has_equal_weights(sites)) return std::nullopt;
  BestTree best;
  if (prove_cheapest(best, {sites.points, sites.weights, {}}, monitor) != Proof::complete) return std::nullopt;
  return std::move(best.tree);
}

}  // namespace wsmt
