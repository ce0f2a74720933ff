// Improving many trees of one region side by side.
#pragma once

#include <memory>
#include <mutex>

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

  /// Starts with no trees. `budget` is about the work that it will get, and sets its sizes. It makes up to `most_turns`
  /// trees at once.
  Population(const Region& region, double budget, std::size_t most_turns, const Random& random);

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

  std::unique_ptr<Worker> take_worker();
  /// Has workers make so many trees at once, admits those, and keeps what they have learnt. Returns their work.
  double take_turns(std::size_t count, const std::function<std::optional<Individual>(std::size_t, Worker&)>& turn);
  void pool(const ComponentPool& components);
  /// A cheap one that has had few tries. `patience` is the weight of the tries.
  Member& next_parent(double patience);
  [[nodiscard]] bool has_tree_of(double cost) const;
  std::optional<Individual> child_of(const Individual& parent, Worker& worker) const;
  double resolve_one();

  SharedState shared_;
  Index first_pooled_;
  std::size_t founders_;
  std::size_t turns_;  // at once
  double breadth_;
  Random random_;
  /// Each has megabytes of buffers, so there are only as many as have worked at once.
  std::vector<std::unique_ptr<Worker>> idle_workers_;
  std::mutex idle_mutex_;
  Resolver resolver_;
  std::vector<Member> members_;  // the cheapest first
};

}  // namespace wsmt
