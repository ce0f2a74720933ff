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

  /// For each terminal of `among`, the others there that it has within `rank`, or that have it.
  [[nodiscard]] std::vector<TerminalSet> mutual(TerminalSet among, Index rank) const {
    std::vector<TerminalSet> near(size_);
    for_each_of(among, [&](Index t) {
      const TerminalSet others = up_to(t, rank) & among & ~only(t);
      near[t] |= others;
      for_each_of(others, [&](Index u) { near[u] |= only(t); });
    });
    return near;
  }

 private:
  [[nodiscard]] std::size_t at(Index terminal, Index rank) const {
    return std::size_t{terminal} * size_ + std::min(rank, size_ - 1);
  }

  Index size_;
  std::vector<Index> order_;
  std::vector<TerminalSet> sets_;
  std::vector<double> spacings_;
  std::vector<double> cheapest_edges_;
};

}  // namespace wsmt
