// Improving many trees of one region side by side.
#pragma once

#include <deque>

#include "wsmt/search/weighted_heuristic/moves/resolve.hpp"
#include "wsmt/search/weighted_heuristic/worker.hpp"

namespace wsmt {

/// Receives the work done since its last call, and a tree's cost. Returns whether to go on. Several threads may call
/// it.
using EvolutionWatch = std::function<bool(double, double)>;

class Population {
 public:
  /// What is worth keeping of it.
  struct Legacy {
    std::vector<Individual> trees;  // the cheapest first
    ComponentPool pool;
  };

  /// Starts with no trees. `budget` is about the work that it will get, and sets its sizes.
  Population(const Region& region, double budget, std::size_t most_workers, const Random& random);

  /// Adds new trees, which owe little to the region's own; with a small budget none, if it has one. Returns the work
  /// that this took.
  double found(const EvolutionWatch& watch);
  /// A tree competes with the one most like it if that is much like it, and else with the worst. So the trees stay
  /// different, and one family cannot crowd out the rest.
  void admit(Individual tree);
  /// Takes the trees and the components of another population of the region.
  void absorb(Legacy legacy);
  /// Needs a tree. Returns false if the watch stopped it.
  bool evolve(double budget, const EvolutionWatch& watch);

  [[nodiscard]] const Individual& best() const { return members_[0].tree; }
  Legacy legacy() &&;

 private:
  struct Member {
    Individual tree;
    /// How often it has been a parent.
    double tries = 0;
  };

  /// Gives each worker a turn, admits the trees that they make, and pools what they have learnt. Returns their work.
  double take_turns(const std::function<std::optional<Individual>(std::size_t)>& turn);
  void pool(ComponentPool& components);
  /// A cheap one that has had few tries. `patience` is the weight of the tries.
  Member& next_parent(double patience);
  double resolve_one();

  SharedState shared_;
  Index first_pooled_;
  std::size_t founders_;
  std::deque<Worker> workers_;
  Resolver resolver_;
  std::vector<Member> members_;  // the cheapest first
};

}  // namespace wsmt
