#include "wsmt/search/equal_exact/concatenation/relaxation.hpp"

#include <coin/ClpEventHandler.hpp>
#include <coin/ClpSimplex.hpp>
#include <map>
#include <utility>

#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {
namespace {

constexpr double breach = 1e-6;

class Interrupter : public ClpEventHandler {
 public:
  explicit Interrupter(const Monitor& monitor) : monitor_(&monitor) {}

  int event(Event which) override { return which == endOfIteration && monitor_->stopped() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new Interrupter(*this); }

 private:
  const Monitor* monitor_;
};

double rank_of(const Candidate& component) { return static_cast<double>(component.terminals.size() - 1); }

}  // namespace

Relaxation::Relaxation(std::span<const Candidate> components, Index terminals, double unit, MemoryBudget& memory,
                       const Monitor& monitor)
    : components_(components),
      terminals_(terminals),
      unit_(unit),
      memory_(memory),
      program_(std::make_unique<ClpSimplex>()),
      components_at_(terminals),
      is_ruled_out_(components.size()),
      counts_(components.size()),
      shares_(components.size()) {
  const Interrupter interrupter(monitor);
  program_->passInEventHandler(&interrupter);
  program_->setLogLevel(0);
  program_->scaling(0);
  program_->setDualTolerance(closing_gap);
  program_->resize(0, static_cast<int>(components.size()));
  Constraint ranks;
  std::map<Edge, int> pairs;
  for (Index f = 0; f < components.size(); ++f) {
    program_->setObjectiveCoefficient(static_cast<int>(f), components[f].length / unit);
    ranks.columns.push_back(static_cast<int>(f));
    ranks.coefficients.push_back(rank_of(components[f]));
    for (const Index t : components[f].terminals) {
      components_at_[t].push_back(f);
      for (const Index other : components[f].terminals) {
        if (t < other) ++pairs[{t, other}];
      }
    }
  }
  program_->addRow(static_cast<int>(components.size()), ranks.columns.data(), ranks.coefficients.data(), terminals - 1,
                   terminals - 1);
  decide({});
  for (Index t = 0; t < terminals; ++t) add_constraint(std::span(&t, 1), true);
  tighten();
  for (const auto& [pair, count] : pairs) {
    if (count > 1) note_subtour({pair.a, pair.b});
  }
}

Relaxation::~Relaxation() { memory_.give_back(bytes_); }

void Relaxation::decide(std::span<const Decision> decisions) {
  has_decisions_ = !decisions.empty();
  for (Index f = 0; f < components_.size(); ++f)
    program_->setColumnBounds(static_cast<int>(f), 0, is_ruled_out_[f] ? 0 : 1);
  for (const auto [f, is_taken] : decisions)
    program_->setColumnBounds(static_cast<int>(f), is_taken ? 1 : 0, is_taken ? 1 : 0);
}

Relaxation::Prices Relaxation::prices_by(std::span<const double> duals, double cost) const {
  long double sum = static_cast<long double>(duals[0]) * (terminals_ - 1);
  std::vector<double> reduced(components_.size());
  for (Index f = 0; f < components_.size(); ++f)
    reduced[f] = cost * components_[f].length / unit_ - duals[0] * rank_of(components_[f]);
  for (std::size_t row = 0; row < active_.size(); ++row) {
    const Constraint& constraint = constraints_[active_[row]];
    const double dual = std::min(duals[row + 1], 0.0);
    sum += dual * constraint.most;
    for (std::size_t i = 0; dual != 0 && i < constraint.columns.size(); ++i)
      reduced[static_cast<Index>(constraint.columns[i])] -= dual * constraint.coefficients[i];
  }
  for (Index f = 0; f < components_.size(); ++f)
    sum += reduced[f] * (reduced[f] > 0 ? program_->columnLower()[f] : program_->columnUpper()[f]);
  return {static_cast<double>(sum), std::move(reduced)};
}

// By Farkas's lemma: if nothing costs anything and there is a bound above 0, there is no solution.
bool Relaxation::is_surely_infeasible() const {
  if (!program_->isProvenPrimalInfeasible() || !program_->rayExists()) return false;
  std::vector<double> ray(program_->internalRay(), program_->internalRay() + active_.size() + 1);
  const double largest = std::abs(std::ranges::max(ray, {}, [](double value) { return std::abs(value); }));
  for (double& value : ray) value /= -largest;
  return prices_by(ray, 0).bound > breach;
}

double Relaxation::solve() {
  program_->dual();
  if (is_surely_infeasible()) return infinity;
  std::copy_n(program_->primalColumnSolution(), shares_.size(), shares_.begin());
  Prices prices = prices_by({program_->dualRowSolution(), active_.size() + 1}, 1);
  if (!std::isfinite(prices.bound)) return 0;
  has_risen_ = prices.bound > last_bound_ + breach / 10;
  last_bound_ = prices.bound;
  if (!has_decisions_) undecided_ = std::move(prices);
  return last_bound_ * unit_;
}

void Relaxation::rule_out_above(double length) {
  for (Index f = 0; f < undecided_.reduced_costs.size(); ++f) {
    const double extra = undecided_.reduced_costs[f];
    if (is_ruled_out_[f] || !(extra > 0 && (undecided_.bound + extra) * unit_ > length)) continue;
    is_ruled_out_[f] = true;
    program_->setColumnUpper(static_cast<int>(f), 0);
  }
}

// By the sum of the ranks, the constraint of a large set says that the other terminals are joined often enough.
void Relaxation::add_constraint(std::span<const Index> terminals, bool is_complement) {
  std::vector<Index> touched;
  for (const Index t : terminals) {
    for (const Index f : components_at_[t]) {
      if (!is_ruled_out_[f] && counts_[f]++ == 0) touched.push_back(f);
    }
  }
  Constraint& constraint = constraints_.emplace_back();
  for (const Index f : touched) {
    const double count = std::exchange(counts_[f], 0);
    const double coefficient = is_complement ? -std::min(count, rank_of(components_[f])) : count - 1;
    if (coefficient == 0) continue;
    constraint.columns.push_back(static_cast<int>(f));
    constraint.coefficients.push_back(coefficient);
  }
  const auto size = static_cast<double>(terminals.size());
  constraint.most = is_complement ? -size : size - 1;
  const std::size_t bytes =
      2 * sizeof(Constraint) + constraint.columns.size() * coefficient_bytes + terminals.size_bytes();
  memory_.take(bytes);
  bytes_ += bytes;
}

void Relaxation::note_subtour(std::vector<Index> terminals) {
  if (terminals.size() < 2 || terminals.size() == terminals_ || memory_.is_used_up()) return;
  const bool is_large = 2 * terminals.size() > terminals_;
  if (is_large) {
    std::vector<bool> is_inside(terminals_);
    for (const Index t : std::exchange(terminals, {})) is_inside[t] = true;
    for (Index t = 0; t < terminals_; ++t) {
      if (!is_inside[t]) terminals.push_back(t);
    }
  }
  std::ranges::sort(terminals);
  if (const auto [entry, is_new] = noted_.emplace(is_large, std::move(terminals)); is_new)
    add_constraint(entry->second, is_large);
}

void Relaxation::retire_idle() {
  std::vector<int> rows;
  std::vector<std::size_t> kept;
  for (int row = 1; const std::size_t index : active_) {
    Constraint& constraint = constraints_[index];
    const bool is_slack = program_->getRowStatus(row) == ClpSimplex::basic &&
                          program_->primalRowSolution()[row] < constraint.most - breach;
    constraint.idle_rounds = is_slack ? constraint.idle_rounds + 1 : 0;
    constraint.is_active = constraint.idle_rounds < most_idle_rounds;
    constraint.is_active ? kept.push_back(index) : rows.push_back(row);
    ++row;
  }
  active_ = std::move(kept);
  program_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

bool Relaxation::tighten() {
  if (std::exchange(has_risen_, false)) retire_idle();  // on a level bound, constraints could come and go for ever
  std::vector<CoinBigIndex> starts{0};
  Constraint all;
  std::vector<double> limits;
  for (std::size_t index = 0; index < constraints_.size(); ++index) {
    Constraint& constraint = constraints_[index];
    if (constraint.is_active) continue;
    double sum = 0;
    for (std::size_t i = 0; i < constraint.columns.size(); ++i)
      sum += constraint.coefficients[i] * shares_[static_cast<Index>(constraint.columns[i])];
    if (sum < constraint.most + breach) continue;
    constraint.is_active = true;
    constraint.idle_rounds = 0;
    active_.push_back(index);
    all.columns.insert(all.columns.end(), constraint.columns.begin(), constraint.columns.end());
    all.coefficients.insert(all.coefficients.end(), constraint.coefficients.begin(), constraint.coefficients.end());
    starts.push_back(static_cast<CoinBigIndex>(all.columns.size()));
    limits.push_back(constraint.most);
  }
  if (limits.empty()) return false;
  const std::vector<double> unlimited(limits.size(), -COIN_DBL_MAX);
  program_->addRows(static_cast<int>(limits.size()), unlimited.data(), limits.data(), starts.data(), all.columns.data(),
                    all.coefficients.data());
  return true;
}

}  // namespace wsmt::equal_exact
