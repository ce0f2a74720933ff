// The components that could close a window, as the columns of a set-partitioning problem with prices on its pieces.
#pragma once

#include "wsmt/search/weighted_heuristic/moves/pool.hpp"
#include "wsmt/search/weighted_heuristic/moves/window.hpp"

namespace wsmt {

/// Components that cover each open piece exactly once make a tree, if they do not meet. The linear relaxation of that
/// is smoothed by entropy. Its solution then gives each component a share of exp((prices - cost) / temperature), and
/// the prices follow by scaling each piece's shares to a sum of 1 in turn (J. N. Darroch and D. Ratcliff, "Generalized
/// iterative scaling for log-linear models", 1972).
///
/// Costs and prices are in units of what a terminal costs on average. A column is charged for each pair that it parts.
class MasterProblem {
 public:
  struct Column {
    SmallSet covered;
    const ComponentPool* pool;
    Index index;
    /// Less the bonus for the pairs that it covers.
    float cost;
    /// At the prices of the last `balance`.
    float reduced_cost;
    /// The piece that it hangs from.
    Index parent;

    [[nodiscard]] TerminalSet terminals() const { return pool->sets()[index]; }
    [[nodiscard]] const ComponentPool::Entry& entry() const { return (*pool)[index]; }
  };

  explicit MasterProblem(const Neighbourhoods& near) : near_(near) {}

  /// Starts with no columns. There is a price for each terminal. The window must outlive the problem.
  void reset(const Window& window, std::span<const double> prices, double unit);
  /// Takes a component unless it would close a cycle. The pool must outlive the problem.
  void offer(const ComponentPool& pool, Index index);
  /// Brings the prices nearer to balance on the most promising columns. Adds its effort to `work`.
  void balance(int sweeps, double& work);

  [[nodiscard]] const Window& window() const { return *window_; }
  [[nodiscard]] std::span<const Column> columns() const { return columns_; }
  [[nodiscard]] double price(Index piece) const { return prices_[piece]; }
  /// What a column's reduced cost falls by for covering the piece, besides the bonus for its pairs.
  [[nodiscard]] float net_price(Index piece) const;
  /// One that covers the piece, by the shares at the last `balance`; or null.
  const Column* draw_at(Index piece, Random& random) const;

 private:
  void update_reduced_costs();

  const Neighbourhoods& near_;
  const Window* window_ = nullptr;
  double unit_ = 1;
  std::vector<double> prices_;
  std::vector<Column> columns_;

  /// What the terminals in one byte of a set come to.
  struct Pieces {
    SmallSet touched = 0;
    std::uint8_t least_rank = Window::main_piece;
    std::uint8_t terminals = 0;
  };
  std::vector<std::array<Pieces, 256>> pieces_by_byte_;

  std::vector<Index> promising_;
  std::vector<double> shares_;              // of those
  std::vector<std::vector<Index>> covers_;  // for each piece, the places there of those that cover it
  std::vector<float> scratch_;
};

}  // namespace wsmt
