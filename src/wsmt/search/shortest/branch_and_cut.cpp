#include "wsmt/search/shortest/branch_and_cut.hpp"

#include <fmt/core.h>

#include <map>

#include "wsmt/search/shortest/relaxation.hpp"
#include "wsmt/search/shortest/subtours.hpp"
#include "wsmt/search/shortest/tuning.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::shortest {
namespace {

using Decisions = std::vector<Relaxation::Decision>;

class BranchAndCut {
 public:
  BranchAndCut(std::span<const Candidate> components, std::span<const Point> terminals, double length,
               const Monitor& monitor)
      : components_(components),
        terminals_(terminals),
        length_(length),
        monitor_(monitor),
        relaxation_(components, static_cast<Index>(terminals.size()), length / static_cast<double>(terminals.size()),
                    monitor) {}

  /// The node of the least bound goes first.
  Concatenation run() && {
    open_.emplace(0, Decisions());
    while (!open_.empty() && !is_closed(open_.begin()->first) && !is_over()) {
      auto node = open_.extract(open_.begin());
      const double bound = bound_of(node.mapped(), node.key());
      const Index undecided = is_closed(bound) || is_over() ? no_index : most_undecided();
      if (undecided == no_index) {
        least_left_ = std::min(least_left_, bound);
        continue;
      }
      for (const bool is_taken : {true, false})
        open_.emplace(bound, node.mapped())->second.push_back({undecided, is_taken});
    }
    return {std::move(best_), std::min({length_, least_left_, open_.empty() ? infinity : open_.begin()->first})};
  }

 private:
  [[nodiscard]] bool is_closed(double bound) const { return bound >= length_ * (1 - closing_gap); }
  [[nodiscard]] bool is_over() const {
    return monitor_.stopped() || relaxation_.is_out_of_memory() || open_.size() > most_nodes;
  }

  double bound_of(const Decisions& decisions, double inherited) {
    relaxation_.decide(decisions);
    double bound = inherited;
    do {
      bound = std::max(bound, relaxation_.solve());
      if (is_closed(bound) || is_over()) break;
      round_to_tree();
      if (decisions.empty()) relaxation_.rule_out_above(length_);
      monitor_.report(fmt::format("exact, gap {:.2g} %", 100 * (1 - (decisions.empty() ? bound : inherited) / length_)),
                      0);
      for_subtours(components_, terminals_, relaxation_.shares(), random_, monitor_,
                   [&](std::vector<Index> terminals) { relaxation_.note_subtour(std::move(terminals)); });
    } while (!is_closed(bound) && relaxation_.tighten());
    return bound;
  }

  /// Takes components by their shares, and joins the rest by the spanning tree's edges.
  void round_to_tree() {
    constexpr double least_share = 0.01;
    const std::vector<double>& shares = relaxation_.shares();
    std::vector<Index> order;
    for (Index f = 0; f < components_.size(); ++f) {
      if (shares[f] > least_share || f + 1 < terminals_.size()) order.push_back(f);
    }
    std::ranges::sort(order, {}, [&](Index f) {
      return std::tuple(shares[f] > least_share ? -shares[f] : 0, components_[f].length, f);
    });
    DisjointSets parts(terminals_.size());
    std::vector<Index> chosen;
    std::vector<Index> roots;
    double length = 0;
    for (const Index f : order) {
      roots.clear();
      for (const Index t : components_[f].terminals) roots.push_back(parts.find(t));
      std::ranges::sort(roots);
      if (std::ranges::adjacent_find(roots) != roots.end()) continue;
      for (const Index root : roots) parts.unite(roots[0], root);
      chosen.push_back(f);
      length += components_[f].length;
    }
    if (length >= length_) return;
    length_ = length;
    best_ = std::move(chosen);
  }

  [[nodiscard]] Index most_undecided() const {
    Index best = no_index;
    double most = 0;
    for (Index f = 0; f < components_.size(); ++f) {
      const double doubt = std::min(relaxation_.shares()[f], 1 - relaxation_.shares()[f]);
      if (doubt > 1e-6 && doubt * components_[f].length > most)
        std::tie(best, most) = std::pair(f, doubt * components_[f].length);
    }
    return best;
  }

  std::span<const Candidate> components_;
  std::span<const Point> terminals_;
  double length_;
  const Monitor& monitor_;
  Relaxation relaxation_;
  Random random_{1};
  std::multimap<double, Decisions> open_;  // by bound
  double least_left_ = infinity;           // the least bound of a node that was not split
  std::vector<Index> best_;
};

}  // namespace

Concatenation branch_and_cut(std::span<const Candidate> components, std::span<const Point> terminals, double length,
                             const Monitor& monitor) {
  return BranchAndCut(components, terminals, length, monitor).run();
}

}  // namespace wsmt::shortest
