#include "wsmt/search/weighted_heuristic/population.hpp"

#include <utility>

#include "wsmt/search/weighted_heuristic/moves/crossover.hpp"
#include "wsmt/search/weighted_heuristic/moves/recombine.hpp"
#include "wsmt/search/weighted_heuristic/moves/regrow.hpp"
#include "wsmt/search/weighted_heuristic/moves/resolve.hpp"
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

/// Makes new trees. Each worker's turn is a task of its own, so nothing depends on which thread takes it.
class Worker {
 public:
  struct Attempt {
    Move move;
    double work;
    std::optional<Individual> child;
  };

  Worker(const SharedState& shared, Random random) : state(shared, random), recombiner_(state) {}

  /// A tree that owes little to the region's own.
  Individual found() {
    Forest& forest = state.annealer.forest;
    forest.reset(forest.region().components);
    while (!forest.parts().empty()) forest.remove(forest.parts().back());
    const bool rebuilt = state.annealer.reconnector.reconnect(first_of(forest.loosened()), infinity, state.random);
    rebuilt ? forest.commit() : forest.undo();
    return anneal(population_tuning.initial, state.shared.movable);
  }

  /// One of the quick moves, on one of the first `parents` trees.
  Attempt attempt(std::span<const Individual> trees, std::size_t parents) {
    const Individual& parent = trees[state.random.below(parents)];
    const Move move = choose_move(trees.size() > 1);
    return attempt(move, parent, trees, [&] {
      if (move == Move::regrow) return regrow(state);
      if (move == Move::recombine) return recombiner_.recombine();
      return cross(trees[state.random.below(trees.size())]);
    });
  }

  /// `make_move` changes the forest, and returns the terminals that it disturbed.
  template <class MakeMove>
  Attempt attempt(Move move, const Individual& parent, std::span<const Individual> trees, MakeMove make_move) {
    const double before = std::exchange(state.work, state.work + weighted_tuning.work.attempt);
    Forest& forest = state.annealer.forest;
    forest.reset(parent.components);
    const TerminalSet disturbed = make_move();
    std::optional<Individual> child;
    const double hopeless = parent.cost * (1 + population_tuning.most_rise / forest.region().size());
    if (disturbed != 0 && forest.cost() < hopeless && !is_among(trees, forest.cost()))
      child = anneal(population_tuning.repair, disturbed);
    return {move, state.work - before, std::move(child)};
  }

  WorkerState state;

 private:
  Move choose_move(bool has_donors) {
    const double draw =
        state.random.uniform() * (1 + population_tuning.recombine + (has_donors ? population_tuning.crossover : 0));
    return draw < 1 ? Move::regrow : (draw < 1 + population_tuning.recombine ? Move::recombine : Move::crossover);
  }

  TerminalSet cross(const Individual& donor) {
    Forest& forest = state.annealer.forest;
    const bool mended = crossover(forest, donor.components, state.random) && forest.loosened() != 0 &&
                        state.annealer.reconnector.reconnect(first_of(forest.loosened()), infinity, state.random);
    const TerminalSet disturbed = mended ? forest.loosened() : 0;
    state.work += weighted_tuning.work.insertion * count_of(forest.loosened());
    mended ? forest.commit() : forest.undo();
    return disturbed;
  }

  Individual anneal(const WeightedTuning::Cooling& cooling, TerminalSet active) {
    const auto moves = static_cast<std::size_t>(cooling.moves_each * count_of(active)) + 1;
    Individual best = state.annealer.run({moves, cooling.hot, cooling.cold}, active, state.random, {});
    for (const FullComponent& component : best.components) state.learn(component);
    const double largest = std::ranges::max_element(best.components, {}, &FullComponent::size)->terminal_count();
    state.work +=
        static_cast<double>(moves) * (weighted_tuning.work.move + weighted_tuning.work.move_terminal * largest);
    return best;
  }

  Recombiner recombiner_;
};

class Population {
 public:
  Population(const Region& region, double budget, const Random& random)
      : budget_(budget), shared_(region, beam_sizes_for(budget / region.size())), first_pooled_(shared_.pool.size()) {
    size_ =
        std::clamp(static_cast<std::size_t>(population_tuning.size * std::sqrt(budget) / std::pow(region.size(), 0.7)),
                   std::size_t{1}, population_tuning.most_trees);
    for (std::size_t i = 0; i < std::min(size_, population_tuning.most_workers); ++i)
      workers_.emplace_back(shared_, random.fork(i));
    own_.components = region.components;
    for (const FullComponent& component : own_.components) own_.cost += component.cost;
    spent_ =
        weighted_tuning.work.small_branch * static_cast<double>(shared_.small_branches.size() * shared_.sizes.each);
  }

  Evolved evolve(const EvolutionWatch& watch) && {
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
    evolved_.best = std::move(trees_.empty() || own_.cost <= trees_[0].cost ? own_ : trees_[0]);
    return std::move(evolved_);
  }

 private:
  static BeamSizes beam_sizes_for(double work_each) {
    return *std::ranges::find_if(weighted_tuning.beam_sizes,
                                 [&](const BeamSizes& sizes) { return work_each >= sizes.work_each; });
  }

  /// Gives each worker a turn, and pools what they have learnt.
  template <class Outcome, class Turn>
  std::vector<Outcome> take_turns(Turn turn) {
    auto outcomes = map_blocks<Outcome>(
        workers_.size(), 1, [&](std::size_t i, std::size_t, Outcome& outcome) { outcome = turn(workers_[i]); });
    for (Worker& worker : workers_) {
      spent_ += std::exchange(worker.state.work, 0);
      shared_.pool.absorb(worker.state.learnt);
    }
    if (shared_.pool.size() > first_pooled_ + population_tuning.most_pooled)
      shared_.pool.forget(first_pooled_, population_tuning.most_pooled / 2);
    return outcomes;
  }

  void found_some() {
    for (Individual& tree : take_turns<Individual>([](Worker& worker) { return worker.found(); }))
      trees_.push_back(std::move(tree));
    std::ranges::stable_sort(trees_, {}, &Individual::cost);
    trees_.resize(std::min(trees_.size(), size_));
  }

  /// The work goes to ever fewer of the best trees. The others still give components.
  void next_generation() {
    using Attempts = std::vector<Worker::Attempt>;
    const double share = 1 - population_tuning.narrowing * spent_ / budget_;
    const auto parents = std::max(std::size_t{1}, static_cast<std::size_t>(share * static_cast<double>(size_)));
    const double turn =
        size_ == 1 ? 0 : std::min(budget_ / population_tuning.fewest_turns, population_tuning.longest_turn);
    const auto evolve_for_a_turn = [&](Worker& worker) {
      Attempts attempts;
      do attempts.push_back(worker.attempt(trees_, parents));
      while (worker.state.work < turn);
      return attempts;
    };
    for (Attempts& attempts : take_turns<Attempts>(evolve_for_a_turn)) {
      for (Worker::Attempt& attempt : attempts) record(std::move(attempt));
    }
    resolve_some(parents);
  }

  /// This move is too long for one worker's turn, so it runs between the turns, with all threads.
  void resolve_some(std::size_t parents) {
    constexpr WeightedTuning::Resolve limits = weighted_tuning.resolve;
    const MoveRecord& so_far = evolved_.moves.at(static_cast<std::size_t>(Move::resolve));
    Worker& worker = workers_[0];
    const double allowed = limits.share * (spent_ - limits.from * budget_) / (1 - limits.from);
    for (int i = 0; i < limits.tries && resolver_.is_affordable() && so_far.work < allowed; ++i) {
      const Individual& parent = trees_[worker.state.random.below(parents)];
      record(worker.attempt(Move::resolve, parent, trees_, [&] { return resolver_.resolve(worker.state); }));
      spent_ += std::exchange(worker.state.work, 0);
    }
  }

  void record(Worker::Attempt attempt) {
    MoveRecord& sums = evolved_.moves.at(static_cast<std::size_t>(attempt.move));
    sums = {sums.tries + 1, sums.work + attempt.work,
            sums.gain + (attempt.child ? admit(std::move(*attempt.child)) : 0)};
  }

  /// A tree competes with the one most like it if that is much like it, and else with the worst. So the trees stay
  /// different, and one family cannot crowd out the rest. Returns the gain.
  double admit(Individual tree) {
    if (tree.cost >= trees_.back().cost || is_among(trees_, tree.cost)) return 0;
    auto competitor = trees_.end() - 1;
    double most_alike = population_tuning.similarity * shared_.region.size();
    for (auto other = trees_.begin(); other != trees_.end(); ++other) {
      if (const double alike = likeness(tree, *other); alike > most_alike)
        std::tie(competitor, most_alike) = std::pair(other, alike);
    }
    const double gain = competitor->cost - tree.cost;
    if (gain <= 0) return 0;
    *competitor = std::move(tree);
    std::ranges::stable_sort(trees_, {}, &Individual::cost);
    return gain;
  }

  double budget_;
  double spent_ = 0;
  SharedState shared_;
  std::size_t first_pooled_;
  std::size_t size_ = 1;
  std::deque<Worker> workers_;
  Resolver resolver_{budget_};
  Individual own_;
  std::vector<Individual> trees_;  // the cheapest first
  Evolved evolved_;
};

}  // namespace

Evolved evolve(const Region& region, double budget, const Random& random, const EvolutionWatch& watch) {
  if (region.components.empty()) return {};
  return Population(region, budget, random).evolve(watch);
}

}  // namespace wsmt
