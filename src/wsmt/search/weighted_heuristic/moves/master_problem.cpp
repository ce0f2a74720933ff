#include "wsmt/search/weighted_heuristic/moves/master_problem.hpp"

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Master master_tuning = weighted_tuning.master;

/// Fills a table for the subsets of eight things, given that of the empty set. Looking up the bytes of a set is several
/// times as fast as a loop over its members.
template <class Value, class With>
void tabulate(std::array<Value, 256>& table, With with) {
  for (Index member = 0; member < 8; ++member) {
    for (Index rest = 0; rest < 1U << member; ++rest) table[(1U << member) | rest] = with(table[rest], member);
  }
}

}  // namespace

void MasterProblem::reset(const Window& window, std::span<const double> prices, double unit) {
  window_ = &window;
  unit_ = unit;
  columns_.clear();
  prices_.clear();
  for (const Index t : window.firsts) prices_.push_back(prices[t]);
  std::array<std::uint8_t, Window::main_piece + 1> ranks{};
  for (Index rank = 0; rank < window.size(); ++rank) ranks[window.ranked[rank]] = rank;
  pieces_by_byte_.resize((prices.size() + 7) / 8);
  for (Index first = 0; auto& table : pieces_by_byte_) {
    tabulate(table, [&](Pieces pieces, Index member) {
      const Index piece = window.piece_of[first + member];
      return Pieces{pieces.touched | small_only(piece), std::min(pieces.least_rank, ranks[piece]),
                    static_cast<std::uint8_t>(pieces.terminals + 1)};
    });
    first += 8;
  }
}

void MasterProblem::offer(const ComponentPool& pool, Index index) {
  const TerminalSet terminals = pool.sets()[index];
  Pieces all;
  for (TerminalSet rest = terminals; const auto& table : pieces_by_byte_) {
    const Pieces& some = table[static_cast<std::uint8_t>(rest)];
    all.touched |= some.touched;
    all.least_rank = std::min(all.least_rank, some.least_rank);
    all.terminals += some.terminals;
    rest >>= 8U;
  }
  if (count_of(all.touched) != all.terminals) return;
  const bool touches_main = (all.touched & small_only(Window::main_piece)) != 0;
  const Index parent = touches_main ? Window::main_piece : window_->ranked[all.least_rank];

  // Only the first terminals of the covered pieces count as pairs.
  int pairs = pool[index].pairs;
  TerminalSet counted = terminals;
  for_each_of(terminals & (~window_->open | (touches_main ? 0 : only(window_->firsts[parent]))), [&](Index t) {
    counted &= ~only(t);
    pairs -= count_of(near_.paired(t) & counted);
  });
  const auto cost =
      static_cast<float>(pool[index].cost / unit_) - weighted_tuning.pairs.bonus * static_cast<float>(pairs);
  if (std::isfinite(cost)) columns_.push_back({all.touched & ~small_only(parent), &pool, index, cost, 0, parent});
}

float MasterProblem::net_price(Index piece) const {
  return static_cast<float>(prices_[piece]) -
         weighted_tuning.pairs.bonus / 2 * static_cast<float>(count_of(window_->neighbours[piece]));
}

void MasterProblem::update_reduced_costs() {
  std::array<float, 64> net{};
  for (Index piece = 0; piece < window_->size(); ++piece) net[piece] = net_price(piece);
  boost::container::small_vector<std::array<float, 256>, 8> sums((window_->size() + 7) / 8);
  for (Index first = 0; auto& table : sums) {
    tabulate(table, [&](float sum, Index member) { return sum + net[first + member]; });
    first += 8;
  }
  for (Column& column : columns_) {
    float reduced = column.cost;
    for (SmallSet rest = column.covered; const auto& table : sums) {
      reduced -= table[static_cast<std::uint8_t>(rest)];
      rest >>= 8U;
    }
    column.reduced_cost = reduced;
  }
}

void MasterProblem::balance(int sweeps, double& work) {
  const double temperature = master_tuning.temperature;
  update_reduced_costs();
  float limit = std::numeric_limits<float>::max();
  if (columns_.size() > master_tuning.most_columns) {
    // A sample places the limit well enough.
    const std::size_t step = 1 + columns_.size() / (2 * master_tuning.most_columns);
    scratch_.clear();
    for (std::size_t i = 0; i < columns_.size(); i += step) scratch_.push_back(columns_[i].reduced_cost);
    const auto place = scratch_.begin() + static_cast<std::ptrdiff_t>(master_tuning.most_columns / step);
    std::ranges::nth_element(scratch_, place);
    limit = *place;
  }
  promising_.clear();
  shares_.clear();
  covers_.resize(window_->size());
  for (std::vector<Index>& cover : covers_) cover.clear();
  for (Index i = 0; i < columns_.size(); ++i) {
    // Single edges stay, since any piece may come to need one.
    if (columns_[i].reduced_cost > limit && has_several(columns_[i].covered)) continue;
    for_each_of(columns_[i].covered,
                [&](Index piece) { covers_[piece].push_back(static_cast<Index>(shares_.size())); });
    promising_.push_back(i);
    shares_.push_back(std::exp(std::clamp(-columns_[i].reduced_cost / temperature, -200.0, 200.0)));
  }

  std::size_t scaled = 0;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (Index piece = 0; piece < window_->size(); ++piece) {
      double sum = 0;
      for (const Index i : covers_[piece]) sum += shares_[i];
      if (!(sum > 1e-300 && sum < infinity)) continue;
      const double step = std::min(-std::log(sum), (master_tuning.highest_price - prices_[piece]) / temperature);
      const double factor = std::exp(step);
      for (const Index i : covers_[piece]) shares_[i] *= factor;
      prices_[piece] += temperature * step;
      scaled += covers_[piece].size();
    }
  }
  update_reduced_costs();
  work += weighted_tuning.work.column * static_cast<double>(columns_.size()) +
          weighted_tuning.work.share * static_cast<double>(scaled);
}

const MasterProblem::Column* MasterProblem::draw_at(Index piece, Random& random) const {
  double sum = 0;
  for (const Index i : covers_[piece]) sum += shares_[i];
  sum *= random.uniform();
  for (const Index i : covers_[piece]) {
    if ((sum -= shares_[i]) < 0) return &columns_[promising_[i]];
  }
  return nullptr;
}

}  // namespace wsmt
