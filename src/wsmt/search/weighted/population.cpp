#include "wsmt/search/weighted/population.hpp"

#include <utility>

#include "wsmt/search/weighted/moves/recombine.hpp"
#include "wsmt/search/weighted/moves/regrow.hpp"
#include "wsmt/search/weighted/moves/resolve.hpp"
#include "wsmt/search/weighted/moves/transplant.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Population population_tuning = weighted_tuning.population;

bool is_among(std::span<const Individual> trees, double cost) {
  return std::ranges::any_of(trees, [&](const Individual& tree) { return std::abs(tree.cost - cost) < 1e-10 * cost; });
}

/// How many of a tree's terminals are joined by components that the other has too.
Index likeness(const Individual& one, const Individual& other) {
  Index alike = 0;
  for (const FullComponent& component : one.components) {
    const auto same = [&](const FullComponent& twin) { return is_same(component, twin); };
    if (std::ranges::any_of(other.components, same)) alike += component.terminal_count() - 1;
  }
  return alike;
}

/// Makes new trees. Each breeder's turn is a task of its own, so nothing depends on which thread takes it.
class Breeder {
 public:
  struct Attempt {
    Move move;
    double work;
    std::optional<Individual> child;
  };

  Breeder(const Commons& commons, Random random) : shop(commons, random), recombiner_(shop) {}

  /// A tree that owes little to the region's own.
  Individual found() {
    Forest& forest = shop.annealer.forest;
    forest.reset(forest.region().components);
    while (!forest.parts().empty()) forest.remove(forest.parts().back());
    const bool rebuilt = shop.annealer.reconnector.reconnect(first_of(forest.loosened()), infinity, shop.random);
    rebuilt ? forest.commit() : forest.undo();
    return anneal(population_tuning.founding, shop.commons.movable);
  }

  /// One of the quick moves, on one of the first `parents` trees.
  Attempt attempt(std::span<const Individual> trees, std::size_t parents) {
    const Individual& parent = trees[shop.random.below(parents)];
    const Move move = choose_move(trees.size() > 1);
    return attempt(move, parent, trees, [&] {
      if (move == Move::regrow) return regrow(shop);
      if (move == Move::recombine) return recombiner_.recombine();
      return cross(trees[shop.random.below(trees.size())]);
    });
  }

  /// `make_move` changes the forest, and returns the terminals that it disturbed.
  template <class MakeMove>
  Attempt attempt(Move move, const Individual& parent, std::span<const Individual> trees, MakeMove make_move) {
    const double before = std::exchange(shop.work, shop.work + weighted_tuning.work.attempt);
    Forest& forest = shop.annealer.forest;
    forest.reset(parent.components);
    const TerminalSet disturbed = make_move();
    std::optional<Individual> child;
    const double hopeless = parent.cost * (1 + population_tuning.most_rise / forest.region().size());
    if (disturbed != 0 && forest.cost() < hopeless && !is_among(trees, forest.cost()))
      child = anneal(population_tuning.mending, disturbed);
    return {move, shop.work - before, std::move(child)};
  }

  Workshop shop;

 private:
  Move choose_move(bool has_donors) {
    const double draw =
        shop.random.uniform() * (1 + population_tuning.recombine + (has_donors ? population_tuning.transplant : 0));
    return draw < 1 ? Move::regrow : (draw < 1 + population_tuning.recombine ? Move::recombine : Move::transplant);
  }

  TerminalSet cross(const Individual& donor) {
    Forest& forest = shop.annealer.forest;
    const bool mended = transplant(forest, donor.components, shop.random) && forest.loosened() != 0 &&
                        shop.annealer.reconnector.reconnect(first_of(forest.loosened()), infinity, shop.random);
    const TerminalSet disturbed = mended ? forest.loosened() : 0;
    shop.work += weighted_tuning.work.graft * count_of(forest.loosened());
    mended ? forest.commit() : forest.undo();
    return disturbed;
  }

  Individual anneal(const WeightedTuning::Heating& heating, TerminalSet active) {
    const auto moves = static_cast<std::size_t>(heating.moves_each * count_of(active)) + 1;
    Individual best = shop.annealer.run({moves, heating.hot, heating.cold}, active, shop.random, {});
    for (const FullComponent& component : best.components) shop.learn(component);
    const double largest = std::ranges::max_element(best.components, {}, &FullComponent::size)->terminal_count();
    shop.work +=
        static_cast<double>(moves) * (weighted_tuning.work.move + weighted_tuning.work.move_terminal * largest);
    return best;
  }

  Recombiner recombiner_;
};

class Population {
 public:
  Population(const Region& region, double budget, const Random& random)
      : budget_(budget), commons_(region, stock_for(budget / region.size())), first_pooled_(commons_.pool.size()) {
    size_ =
        std::clamp(static_cast<std::size_t>(population_tuning.size * std::sqrt(budget) / std::pow(region.size(), 0.7)),
                   std::size_t{1}, population_tuning.most_trees);
    for (std::size_t i = 0; i < std::min(size_, population_tuning.most_breeders); ++i)
      breeders_.emplace_back(commons_, random.fork(i));
    own_.components = region.components;
    for (const FullComponent& component : own_.components) own_.cost += component.cost;
    spent_ = weighted_tuning.work.stocking * static_cast<double>(commons_.twigs.size() * commons_.stock.each);
  }

  Bred breed(const BreedingWatch& watch) && {
    const auto goes_on = [&] {
      return watch(std::min(spent_ / budget_, 1.0), std::min(own_.cost, trees_.empty() ? infinity : trees_[0].cost));
    };
    if (size_ == 1) trees_.push_back(own_);
    while (trees_.size() < size_ && goes_on()) found_some();
    bool has_own = size_ == 1;
    while (spent_ < budget_ && trees_.size() >= size_ && goes_on()) {
      // A good tree that is there from the start would draw all others towards it.
      if (spent_ > budget_ / 2 && !std::exchange(has_own, true)) admit(own_);
      next_generation();
    }
    bred_.best = std::move(trees_.empty() || own_.cost <= trees_[0].cost ? own_ : trees_[0]);
    return std::move(bred_);
  }

 private:
  static Stock stock_for(double work_each) {
    return *std::ranges::find_if(weighted_tuning.stocks,
                                 [&](const Stock& stock) { return work_each >= stock.work_each; });
  }

  /// Gives each breeder a turn, and pools what they have learnt.
  template <class Outcome, class Turn>
  std::vector<Outcome> take_turns(Turn turn) {
    auto outcomes = map_blocks<Outcome>(
        breeders_.size(), 1, [&](std::size_t i, std::size_t, Outcome& outcome) { outcome = turn(breeders_[i]); });
    for (Breeder& breeder : breeders_) {
      spent_ += std::exchange(breeder.shop.work, 0);
      commons_.pool.absorb(breeder.shop.learnt);
    }
    if (commons_.pool.size() > first_pooled_ + population_tuning.most_pooled)
      commons_.pool.forget(first_pooled_, population_tuning.most_pooled / 2);
    return outcomes;
  }

  void found_some() {
    for (Individual& tree : take_turns<Individual>([](Breeder& breeder) { return breeder.found(); }))
      trees_.push_back(std::move(tree));
    std::ranges::stable_sort(trees_, {}, &Individual::cost);
    trees_.resize(std::min(trees_.size(), size_));
  }

  /// The work goes to ever fewer of the best trees. The others still give components.
  void next_generation() {
    using Attempts = std::vector<Breeder::Attempt>;
    const double share = 1 - population_tuning.narrowing * spent_ / budget_;
    const auto parents = std::max(std::size_t{1}, static_cast<std::size_t>(share * static_cast<double>(size_)));
    const double turn =
        size_ == 1 ? 0 : std::min(budget_ / population_tuning.fewest_turns, population_tuning.longest_turn);
    const auto breed_for_a_turn = [&](Breeder& breeder) {
      Attempts attempts;
      do attempts.push_back(breeder.attempt(trees_, parents));
      while (breeder.shop.work < turn);
      return attempts;
    };
    for (Attempts& attempts : take_turns<Attempts>(breed_for_a_turn)) {
      for (Breeder::Attempt& attempt : attempts) record(std::move(attempt));
    }
    resolve_some(parents);
  }

  /// This move is too long for one breeder's turn, so it runs between the turns, with all threads.
  void resolve_some(std::size_t parents) {
    constexpr WeightedTuning::Resolve limits = weighted_tuning.resolve;
    const MoveRecord& so_far = bred_.moves.at(static_cast<std::size_t>(Move::resolve));
    Breeder& breeder = breeders_[0];
    const double allowed = limits.share * (spent_ - limits.from * budget_) / (1 - limits.from);
    for (int i = 0; i < limits.tries && resolver_.is_affordable() && so_far.work < allowed; ++i) {
      const Individual& parent = trees_[breeder.shop.random.below(parents)];
      record(breeder.attempt(Move::resolve, parent, trees_, [&] { return resolver_.resolve(breeder.shop); }));
      spent_ += std::exchange(breeder.shop.work, 0);
    }
  }

  void record(Breeder::Attempt attempt) {
    MoveRecord& sums = bred_.moves.at(static_cast<std::size_t>(attempt.move));
    sums = {sums.tries + 1, sums.work + attempt.work,
            sums.gain + (attempt.child ? admit(std::move(*attempt.child)) : 0)};
  }

  /// A tree competes with the one most like it if that is much like it, and else with the worst. So the trees stay
  /// different, and one family cannot crowd out the rest. Returns the gain.
  double admit(Individual tree) {
    if (tree.cost >= trees_.back().cost || is_among(trees_, tree.cost)) return 0;
    auto rival = trees_.end() - 1;
    double most_alike = population_tuning.kinship * commons_.region.size();
    for (auto other = trees_.begin(); other != trees_.end(); ++other) {
      if (const double alike = likeness(tree, *other); alike > most_alike)
        std::tie(rival, most_alike) = std::pair(other, alike);
    }
    const double gain = rival->cost - tree.cost;
    if (gain <= 0) return 0;
    *rival = std::move(tree);
    std::ranges::stable_sort(trees_, {}, &Individual::cost);
    return gain;
  }

  double budget_;
  double spent_ = 0;
  Commons commons_;
  std::size_t first_pooled_;
  std::size_t size_ = 1;
  std::deque<Breeder> breeders_;
  Resolver resolver_{budget_};
  Individual own_;
  std::vector<Individual> trees_;  // the cheapest first
  Bred bred_;
};

}  // namespace

Bred breed(const Region& region, double budget, const Random& random, const BreedingWatch& watch) {
  if (region.components.empty()) return {};
  return Population(region, budget, random).breed(watch);
}

}  // namespace wsmt
