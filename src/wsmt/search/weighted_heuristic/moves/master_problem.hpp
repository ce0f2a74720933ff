// Choosing components that complete a forest, as a set-partitioning problem with prices on the terminals.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/forest.hpp"
#include "wsmt/search/weighted_heuristic/moves/pool.hpp"

namespace wsmt {

/// The forest's pieces are ranked by their lightest terminals, and the tethered ones count as one piece that comes
/// first. A component hangs from the first piece that it touches and covers the others, so components that cover each
/// piece but the very first exactly once make a tree, if they do not meet.
///
/// The linear relaxation of that is smoothed by entropy. Its solution then gives each component a share of
/// exp((prices - cost) / temperature), and the prices follow by scaling each piece's shares to a sum of 1 in turn
/// (J. N. Darroch and D. Ratcliff, "Generalized iterative scaling for log-linear models", 1972).
class MasterProblem {
 public:
  explicit MasterProblem(const Region& region);

  /// Starts with every terminal apart, and no offers.
  void reset(std::span<const double> prices, double mean_cost);
  /// Joins the pieces that hold these terminals, and drops the offers that would now close a cycle.
  void join(TerminalSet terminals);
  /// The component must outlive the offer.
  void offer(const PooledComponent& component);
  /// Keeps the most promising offers, and brings the prices nearer to balance. Adds its effort to `work`.
  void balance(int sweeps, double& work);

  /// The first terminals of the pieces that are still to be covered.
  [[nodiscard]] TerminalSet open() const { return open_; }
  [[nodiscard]] TerminalSet piece_of(Index terminal) const { return pieces_[terminal]; }
  [[nodiscard]] std::span<const double> prices() const { return prices_; }

  /// These two go by the shares at the last `balance`, and return null if no offer has any.
  const PooledComponent* draw_at(Index terminal, Random& random) const;
  /// Withdraws and returns an offer with a high share, and rather a large one.
  const PooledComponent* take_best(Random& random);

 private:
  struct Offer {
    TerminalSet covered;
    const PooledComponent* component;
  };

  [[nodiscard]] Index first_in(TerminalSet terminals) const;
  /// The first terminals of the pieces that a component would cover; none if it would close a cycle.
  [[nodiscard]] TerminalSet covered_by(TerminalSet terminals) const;
  void drop_most_expensive();

  TerminalSet held_;
  std::vector<Index> ranks_;
  std::vector<TerminalSet> pieces_;                    // of each terminal
  std::vector<std::pair<TerminalSet, Index>> joined_;  // the pieces of several terminals, with their first
  TerminalSet open_ = 0;
  double mean_cost_ = 1;
  std::vector<double> prices_;
  std::vector<Offer> offers_;
  std::vector<double> shares_;              // of each offer
  std::vector<std::vector<Index>> covers_;  // the offers that cover each piece
};

}  // namespace wsmt
