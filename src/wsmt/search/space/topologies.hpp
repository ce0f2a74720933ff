// Branch and bound over the full topologies of a few terminals, in the plane or in space.
#pragma once

#include <optional>

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

/// The time grows nearly threefold with each.
inline constexpr Index most_terminals_of_proof = 24;

/// For edges that cost more than their length. Both tables go by a set of terminals, with a bit for each. Without
/// them, every tension is 1.
struct Tensions {
  /// Of an edge that parts the set from terminal 0. It is positive, and no less than that of a subset.
  std::vector<double> of_edge{};
  /// The least that the set adds to the cost of a tree on the other terminals.
  std::vector<double> least_added{};
};

struct Enumeration {
  /// The cheapest full topology, if any costs less than was given. Some of its edges may have all but vanished.
  std::optional<Tree3> cheaper{};
  /// No tree costs less.
  double bound = 0;
  bool is_complete = false;
};

/// `sites` has three terminals or more, and some tree on them has this cost.
Enumeration enumerate_topologies(const Tree3& sites, double cost, const Tensions& tensions, const Monitor& monitor);

}  // namespace wsmt::space
