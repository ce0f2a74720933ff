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
    }
  }

  /// Rank 0 is the terminal itself; a rank too high means the last.
  [[nodiscard]] Index neighbour(Index terminal, Index rank) const { return order_[at(terminal, rank)]; }
  [[nodiscard]] TerminalSet up_to(Index terminal, Index rank) const { return sets_[at(terminal, rank)]; }
  [[nodiscard]] TerminalSet all() const { return up_to(0, size_); }

 private:
  [[nodiscard]] std::size_t at(Index terminal, Index rank) const {
    return std::size_t{terminal} * size_ + std::min(rank, size_ - 1);
  }

  Index size_;
  std::vector<Index> order_;
  std::vector<TerminalSet> sets_;
};

}  // namespace wsmt
