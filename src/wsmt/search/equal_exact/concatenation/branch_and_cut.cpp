#include "wsmt/search/equal_exact/concatenation/branch_and_cut.hpp"

#include <utility>

#include "wsmt/search/equal_exact/concatenation/subtours.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::equal_exact {
namespace {

constexpr std::size_t node_bytes(std::size_t decisions) { return 96 + decisions * sizeof(Relaxation::Decision); }

}  // namespace

// The spanning edges that the components of a tree replace are together no shorter than the spanning tree.
BranchAndCut::BranchAndCut(const Block& block, MemoryBudget& memory, const Monitor& monitor)
    : block_(block), memory_(memory), monitor_(monitor) {
  for (Index f = 0; f + 1 < block.terminals.size(); ++f) {
    best_.push_back(f);
    length_ += block.components[f].length;
  }
  limit_ = length_;
  double least_ratio = 1;
  for (const Candidate& component : block.components)
    least_ratio = std::min(least_ratio, component.length / (component.length + component.gain));
  open(least_ratio * length_, {});
}

// The node of the least bound goes first.
void BranchAndCut::run(double limit, bool branches, const std::function<void()>& on_progress) {
  limit_ = std::min(limit_, limit);
  for (bool goes_on = true; goes_on && has_work() && !is_over(); goes_on = branches) {
    if (!relaxation_) {
      const auto terminals = static_cast<Index>(block_.terminals.size());
      relaxation_ = std::make_unique<Relaxation>(block_.components, terminals, length_ / terminals, memory_, monitor_);
    }
    auto node = open_.extract(open_.begin());
    memory_.give_back(node_bytes(node.mapped().size()));
    node_bound_ = node.key();
    tighten_node(node.mapped(), on_progress);
    const double bound = std::exchange(node_bound_, infinity);
    const Index undecided = is_closed(bound) || is_over() ? no_index : most_undecided();
    if (undecided == no_index) {
      least_left_ = std::min(least_left_, bound);
      continue;
    }
    node.mapped().push_back({undecided, true});
    open(bound, node.mapped());
    node.mapped().back().is_taken = false;
    open(bound, node.mapped());
  }
  if (!has_work()) relaxation_.reset();
}

double BranchAndCut::bound() const {
  return std::min({limit_, least_left_, node_bound_, open_.empty() ? infinity : open_.begin()->first});
}

void BranchAndCut::open(double bound, const Decisions& decisions) {
  memory_.take(node_bytes(decisions.size()));
  open_.emplace(bound, decisions);
}

bool BranchAndCut::is_closed(double bound) const { return bound >= limit_ * (1 - closing_gap); }

void BranchAndCut::tighten_node(const Decisions& decisions, const std::function<void()>& on_progress) {
  relaxation_->rule_out_above(limit_);
  relaxation_->decide(decisions);
  do {
    node_bound_ = std::max(node_bound_, relaxation_->solve());
    if (is_closed(node_bound_) || is_over()) break;
    round_to_tree();
    if (decisions.empty()) relaxation_->rule_out_above(limit_);
    on_progress();
    for_subtours(block_.components, block_.terminals, relaxation_->shares(), random_, monitor_,
                 [&](std::vector<Index> terminals) { relaxation_->note_subtour(std::move(terminals)); });
  } while (!is_closed(node_bound_) && relaxation_->tighten());
}

// Takes components by their shares, and joins the rest by the spanning tree's edges.
void BranchAndCut::round_to_tree() {
  constexpr double least_share = 0.01;
  const std::vector<double>& shares = relaxation_->shares();
  std::vector<Index> order;
  for (Index f = 0; f < block_.components.size(); ++f) {
    if (shares[f] > least_share || f + 1 < block_.terminals.size()) order.push_back(f);
  }
  std::ranges::sort(order, {}, [&](Index f) {
    return std::tuple(shares[f] > least_share ? -shares[f] : 0, block_.components[f].length, f);
  });
  DisjointSets parts(block_.terminals.size());
  std::vector<Index> chosen;
  std::vector<Index> roots;
  double length = 0;
  for (const Index f : order) {
    roots.clear();
    for (const Index t : block_.components[f].terminals) roots.push_back(parts.find(t));
    std::ranges::sort(roots);
    if (std::ranges::adjacent_find(roots) != roots.end()) continue;
    for (const Index root : roots) parts.unite(roots[0], root);
    chosen.push_back(f);
    length += block_.components[f].length;
  }
  if (length >= length_) return;
  length_ = length;
  limit_ = std::min(limit_, length);
  best_ = std::move(chosen);
}

Index BranchAndCut::most_undecided() const {
  Index best = no_index;
  double most = 0;
  for (Index f = 0; f < block_.components.size(); ++f) {
    const double doubt = std::min(relaxation_->shares()[f], 1 - relaxation_->shares()[f]);
    if (doubt > 1e-6 && doubt * block_.components[f].length > most)
      std::tie(best, most) = std::pair(f, doubt * block_.components[f].length);
  }
  return best;
}

}  // namespace wsmt::equal_exact
