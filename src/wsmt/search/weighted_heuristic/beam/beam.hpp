// Growing whole components by a beam search, where each terminal that they take in wins a prize.
#pragma once

#include <deque>

#include "wsmt/search/weighted_heuristic/beam/branch_index.hpp"

namespace wsmt {

/// A long component is too stiff to be changed a terminal at a time, but a branch can always take one more small branch
/// at its open end. So the beam keeps the best few branches of each size, adds small branches to them, and notes where
/// they can end.
class Beam {
 public:
  struct Task {
    /// The branches start near this terminal, or else from a part of `base`, which may be null.
    Index focus;
    const FullComponent* base;
    /// The light terminal that the components are expected to take in.
    Index root;
    TerminalSet allowed;
    std::span<const double> prizes;
    /// What a terminal costs on average: the unit of the beam's judgement.
    double mean_cost;
    /// Components to keep clear of, besides the frozen ones.
    std::span<const FullComponent> obstacles;
    /// How many components of each size to return.
    Index each;
  };

  /// A component that may still turn out to cross itself, or not to exist for rounding.
  struct Candidate {
    double reduced_cost;
    double cost;
    TerminalSet terminals;
    Topology topology;
  };

  Beam(const Region& region, const Neighbourhoods& near, std::span<const SmallBranch> small_branches,
       const BeamSizes& sizes)
      : region_(region), near_(near), small_branches_(small_branches), sizes_(sizes) {}

  /// The components found, the least reduced cost first. Adds its effort to `work`.
  std::vector<Candidate> grow(const Task& task, Random& random, double& work);

 private:
  /// A small branch as this task values it.
  struct Item {
    const SmallBranch* small;
    double prize;
    std::uint64_t mask;
  };
  struct State {
    Branch branch;
    Estimate estimate;
    TerminalSet terminals;
    std::uint64_t mask;
    Index size;
    double prize;
    Index parent;  // no_index if it is the item alone
    Index item;
    bool item_on_right;  // of the parent's next edge, which makes it the left branch of their fork
  };
  struct Ending {
    double reduced_cost;
    double cost;
    Index state;
    Index item;
  };
  /// What there is of one size.
  struct Level {
    std::vector<std::pair<double, Index>> states;  // with their scores
    double worst = infinity;                       // no state with this score or more is among the best
    std::vector<Ending> endings;                   // the best first
  };

  void prepare(const Task& task);
  void add_obstacle(const FullComponent& component, const Box& within);
  std::optional<SmallBranch> keep_part_of(const FullComponent& base, TerminalSet allowed, Random& random);
  void select_items(const Task& task, TerminalSet allowed, Random& random);
  [[nodiscard]] Item item_of(const SmallBranch& small) const;
  Index add_item(const SmallBranch& small);
  [[nodiscard]] double pair_bonus(const SmallBranch& small, std::uint64_t mask) const;
  [[nodiscard]] double value_of(const State& state) const;
  [[nodiscard]] bool is_blocked(Index from, Point to) const;
  void start_from(const SmallBranch& small);
  void offer(const State& state);
  void find_endings(Index from);
  void extend(Index from);
  void append(Index state, Topology& topology) const;
  [[nodiscard]] std::vector<Candidate> best_candidates() const;

  const Region& region_;
  const Neighbourhoods& near_;
  std::span<const SmallBranch> small_branches_;
  BeamSizes sizes_;

  Point root_;
  double weight_ = 1;  // of the root
  double mean_cost_ = 1;
  double spacing_ = 1;
  Index each_ = 1;
  std::vector<double> prizes_;
  std::vector<std::uint64_t> bits_;        // of each terminal in the masks; 0 beyond the first 64
  std::vector<std::uint64_t> neighbours_;  // of each terminal, as a mask
  std::vector<std::pair<Point, Point>> obstacles_;
  std::deque<SmallBranch> base_branches_;
  std::vector<Item> items_;
  BranchIndex index_;
  std::vector<State> states_;
  std::vector<Level> levels_;
  std::size_t forks_ = 0;
};

}  // namespace wsmt
