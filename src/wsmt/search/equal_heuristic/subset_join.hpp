// The cheapest way to join a few pieces, by dynamic programming over their subsets.
#pragma once

#include <bit>
#include <cassert>
#include <span>
#include <vector>

#include "wsmt/support/index.hpp"

namespace wsmt {

/// An offer to join the pieces in a bit mask.
struct Link {
  std::uint32_t pieces = 0;
  double cost = 0;
  Index name = 0;
};

class SubsetJoiner {
 public:
  /// The least cost at which some of the links join all the pieces without a cycle, or infinity.
  double join(Index pieces, std::span<const Link> links) {
    assert(pieces > 0 && pieces < 32);
    const std::uint32_t all = (1U << pieces) - 1;
    best_.assign(all + 1, {0, infinity, 0});
    best_[1].cost = 0;
    // Any such tree can be grown from piece 0, by links that each touch what is grown in just one piece.
    for (std::uint32_t grown = 1; grown < all; grown += 2) {
      const double cost = best_[grown].cost;
      if (cost == infinity) continue;
      for (const Link& link : links) {
        const std::uint32_t shared = grown & link.pieces;
        Link& best = best_[grown | link.pieces];
        if (shared != 0 && (shared & (shared - 1)) == 0 && cost + link.cost < best.cost)
          best = {grown, cost + link.cost, link.name};
      }
    }
    return best_[all].cost;
  }

  /// Visits the names of the links that the last successful `join` chose.
  template <class Visit>
  void for_chosen(Visit&& visit) const {
    for (std::size_t grown = best_.size() - 1; grown != 1; grown = best_[grown].pieces) visit(best_[grown].name);
  }

 private:
  std::vector<Link> best_;  // for each subset: the subset before its last link, its cost, and that link's name
};

}  // namespace wsmt
