#include "wsmt/search/weighted_heuristic/moves/master_problem.hpp"

#include <numeric>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Recombine master_tuning = weighted_tuning.recombine;

}  // namespace

MasterProblem::MasterProblem(const Region& region)
    : held_(region.held()), ranks_(region.size()), pieces_(region.size()), covers_(region.size()) {
  std::vector<Index> order(region.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, {}, [&](Index t) { return (held_ & only(t)) != 0 ? 0 : region.sites.weights[t]; });
  for (Index rank = 0; rank < order.size(); ++rank) ranks_[order[rank]] = rank;
}

void MasterProblem::reset(std::span<const double> prices, double mean_cost) {
  prices_.assign(prices.begin(), prices.end());
  mean_cost_ = mean_cost;
  offers_.clear();
  joined_.clear();
  open_ = 0;
  for (Index t = 0; t < pieces_.size(); ++t) {
    pieces_[t] = only(t);
    open_ |= ranks_[t] > 0 ? only(t) : 0;
  }
  if (held_ != 0) join(held_);
}

Index MasterProblem::first_in(TerminalSet terminals) const {
  Index first = first_of(terminals);
  for_each_of(terminals, [&](Index t) { first = ranks_[t] < ranks_[first] ? t : first; });
  return first;
}

void MasterProblem::join(TerminalSet terminals) {
  TerminalSet piece = 0;
  for_each_of(terminals, [&](Index t) { piece |= pieces_[t]; });
  for_each_of(piece, [&](Index t) { pieces_[t] = piece; });
  std::erase_if(joined_, [&](const auto& other) { return (other.first & piece) != 0; });
  joined_.emplace_back(piece, first_in(piece));
  open_ &= ~piece | only(joined_.back().second);
  for (Offer& offer : offers_) {
    if ((offer.component->terminals & piece) != 0 && offer.covered != 0)
      offer.covered = covered_by(offer.component->terminals);
  }
  std::erase_if(offers_, [](const Offer& offer) { return offer.covered == 0; });
}

TerminalSet MasterProblem::covered_by(TerminalSet terminals) const {
  for (const auto& [piece, first] : joined_) {
    const TerminalSet common = terminals & piece;
    if (has_several(common)) return 0;
    if (common != 0) terminals = (terminals & ~piece) | only(first);
  }
  return terminals & ~only(first_in(terminals));
}

void MasterProblem::offer(const PooledComponent& component) {
  if (const TerminalSet covered = covered_by(component.terminals); covered != 0)
    offers_.push_back({covered, &component});
}

/// `shares_` holds the reduced costs. Single edges stay, since any piece may come to need one.
void MasterProblem::drop_most_expensive() {
  std::vector<double> sorted = shares_;
  std::ranges::nth_element(sorted, sorted.begin() + master_tuning.most_offers);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < offers_.size(); ++i) {
    if (shares_[i] >= sorted[master_tuning.most_offers] && has_several(offers_[i].covered)) continue;
    offers_[kept] = offers_[i];
    shares_[kept++] = shares_[i];
  }
  offers_.resize(kept);
  shares_.resize(kept);
}

void MasterProblem::balance(int sweeps, double& work) {
  const double temperature = master_tuning.temperature * mean_cost_;
  shares_.clear();
  for (const Offer& offer : offers_) {
    double& reduced = shares_.emplace_back(offer.component->cost);
    for_each_of(offer.covered, [&](Index t) { reduced -= prices_[t]; });
  }
  work += weighted_tuning.work.offer * static_cast<double>(offers_.size());
  if (offers_.size() > master_tuning.most_offers) drop_most_expensive();
  for (std::vector<Index>& cover : covers_) cover.clear();
  for (Index i = 0; i < offers_.size(); ++i) {
    shares_[i] = std::exp(std::clamp(-shares_[i] / temperature, -300.0, 300.0));
    for_each_of(offers_[i].covered, [&](Index t) { covers_[t].push_back(i); });
  }
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for_each_of(open_, [&](Index t) {
      double sum = 0;
      for (const Index i : covers_[t]) sum += shares_[i];
      if (!(sum > 1e-300 && sum < infinity)) return;
      const double step =
          std::min(-std::log(sum), (master_tuning.highest_price * mean_cost_ - prices_[t]) / temperature);
      const double factor = std::exp(step);
      for (const Index i : covers_[t]) shares_[i] *= factor;
      prices_[t] += temperature * step;
      work += weighted_tuning.work.share * static_cast<double>(covers_[t].size());
    });
  }
}

const PooledComponent* MasterProblem::draw_at(Index terminal, Random& random) const {
  double sum = 0;
  for (const Index i : covers_[terminal]) sum += shares_[i];
  sum *= random.uniform();
  for (const Index i : covers_[terminal]) {
    if ((sum -= shares_[i]) < 0) return offers_[i].component;
  }
  return nullptr;
}

const PooledComponent* MasterProblem::take_best(Random& random) {
  std::pair<double, Index> best{0, no_index};
  for (Index i = 0; i < shares_.size(); ++i) {
    if (!(shares_[i] > 1e-3 * best.first)) continue;
    const double rank =
        shares_[i] * count_of(offers_[i].covered) * std::pow(random.allowance(1), -master_tuning.choice_noise);
    if (rank > best.first) best = {rank, i};
  }
  if (best.second == no_index) return nullptr;
  shares_[best.second] = 0;
  offers_[best.second].covered = 0;
  return offers_[best.second].component;
}

}  // namespace wsmt
