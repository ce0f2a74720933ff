// Which terminals of a region are near which.
#pragma once

#include <numeric>

#include "wsmt/search/weighted/forest.hpp"

namespace wsmt {

class Neighbourhoods {
 public:
  explicit Neighbourhoods(const Tree& sites)
      : size_(sites.terminals()), order_(std::size_t{size_} * size_), sets_(order_.size()) {
    std::vector<std::pair<double, Index>> others(size_);
    for (Index t = 0; t < size_; ++t) {
      for (Index u = 0; u < size_; ++u) others[u] = {distance(sites.points[t], sites.points[u]), u};
      std::ranges::sort(others);
      TerminalSet set = 0;
      for (Index rank = 0; rank < size_; ++rank) {
        order_[at(t, rank)] = others[rank].second;
        sets_[at(t, rank)] = set |= only(others[rank].second);
      }
      spacings_.push_back(others[std::min<Index>(1, size_ - 1)].first);
      double cheapest = infinity;
      for (const auto& [length, u] : others) {
        if (u != t) cheapest = std::min(cheapest, edge_cost(sites.weights[t], sites.weights[u], length));
      }
      cheapest_edges_.push_back(cheapest);
    }
  }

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
