// Which terminals of a region are near which.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/forest.hpp"

namespace wsmt {

class Neighbourhoods {
 public:
  explicit Neighbourhoods(const Tree& sites);

  /// Rank 0 is the terminal itself; a rank too high means the last.
  [[nodiscard]] Index neighbour(Index terminal, Index rank) const { return order_[at(terminal, rank)]; }
  [[nodiscard]] TerminalSet up_to(Index terminal, Index rank) const { return sets_[at(terminal, rank)]; }
  [[nodiscard]] TerminalSet all() const { return up_to(0, size_); }
  /// The distance to the nearest other terminal.
  [[nodiscard]] double spacing(Index terminal) const { return spacings_[terminal]; }
  /// What it costs to join the terminal to another by an edge of its own.
  [[nodiscard]] double cheapest_edge(Index terminal) const { return cheapest_edges_[terminal]; }
  /// The others that it has among its few nearest, or that have it so.
  [[nodiscard]] TerminalSet paired(Index terminal) const { return paired_[terminal]; }

  [[nodiscard]] double mean_spacing(TerminalSet terminals) const {
    double sum = 0;
    for_each_of(terminals, [&](Index t) { sum += spacings_[t]; });
    return sum / count_of(terminals);
  }

  /// How many pairs of them are `paired`.
  [[nodiscard]] int pairs_among(TerminalSet terminals) const {
    int ends = 0;
    for_each_of(terminals, [&](Index t) { ends += count_of(paired_[t] & terminals); });
    return ends / 2;
  }

 private:
  [[nodiscard]] std::size_t at(Index terminal, Index rank) const {
    return std::size_t{terminal} * size_ + std::min(rank, size_ - 1);
  }

  Index size_;
  std::vector<Index> order_;
  std::vector<TerminalSet> sets_;
  std::vector<TerminalSet> paired_;
  std::vector<double> spacings_;
  std::vector<double> cheapest_edges_;
};

}  // namespace wsmt
