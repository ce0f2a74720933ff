// Growing whole components by a beam search, where each terminal that they take in wins a prize.
#pragma once

#include <deque>

#include "wsmt/search/weighted/beam/twig_index.hpp"

namespace wsmt {

/// A long component is too stiff to be changed a terminal at a time, but a branch can always take one more twig at its
/// open end. So the beam keeps the best few branches of each size, adds twigs to them, and notes where they can end.
class Beam {
 public:
  struct Task {
    /// The branches start near this terminal, or else from a part of `base`, which may be null.
    Index focus;
    const FullComponent* base;
    /// The light terminal that the components are expected to take in.
    Index anchor;
    TerminalSet allowed;
    std::span<const double> prizes;
    /// What a terminal costs on average: the unit of the beam's judgement.
    double mean_cost;
    /// Components to keep clear of, besides the frozen ones.
    std::span<const FullComponent> walls;
    /// How many components of each size to return.
    Index each;
  };

  /// A component that may still turn out to cross itself, or not to exist for rounding.
  struct Sprout {
    double reduced_cost;
    double cost;
    TerminalSet terminals;
    Shape shape;
  };

  Beam(const Region& region, const Neighbourhoods& near, std::span<const Twig> twigs, const Stock& stock)
      : region_(region), near_(near), twigs_(twigs), stock_(stock) {}

  /// The components found, the least reduced cost first. Adds its effort to `work`.
  std::vector<Sprout> grow(const Task& task, Random& random, double& work);

 private:
  /// A twig as this task values it.
  struct Item {
    const Twig* twig;
    double prize;
    std::uint64_t mask;
  };
  struct State {
    Branch branch;
    Outlook outlook;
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
  void add_wall(const FullComponent& component, const Box& within);
  std::optional<Twig> keep_part_of(const FullComponent& base, TerminalSet allowed, Random& random);
  void stock_up(const Task& task, TerminalSet allowed, Random& random);
  [[nodiscard]] Item item_of(const Twig& twig) const;
  Index add_item(const Twig& twig);
  [[nodiscard]] double bond(const Twig& twig, std::uint64_t mask) const;
  [[nodiscard]] double value_of(const State& state) const;
  [[nodiscard]] bool is_blocked(Index from, Point to) const;
  void start_from(const Twig& twig);
  void offer(const State& state);
  void find_endings(Index from);
  void extend(Index from);
  void append(Index state, Shape& shape) const;
  [[nodiscard]] std::vector<Sprout> harvest() const;

  const Region& region_;
  const Neighbourhoods& near_;
  std::span<const Twig> twigs_;
  Stock stock_;

  Point anchor_;
  double weight_ = 1;  // of the anchor
  double mean_cost_ = 1;
  double spacing_ = 1;
  Index each_ = 1;
  std::vector<double> prizes_;
  std::vector<std::uint64_t> bits_;        // of each terminal in the masks; 0 beyond the first 64
  std::vector<std::uint64_t> neighbours_;  // of each terminal, as a mask
  std::vector<std::pair<Point, Point>> walls_;
  std::deque<Twig> base_twigs_;
  std::vector<Item> items_;
  TwigIndex index_;
  std::vector<State> states_;
  std::vector<Level> levels_;
  std::size_t forks_ = 0;
};

}  // namespace wsmt
