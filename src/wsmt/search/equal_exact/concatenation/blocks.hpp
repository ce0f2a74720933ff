// Splitting the choice of components where a single terminal holds two parts together.
#pragma once

#include "wsmt/search/equal_heuristic/candidates.hpp"

namespace wsmt::equal_exact {

/// A biconnected part of the hypergraph, with its terminals numbered from 0 in their former order.
struct Block {
  std::vector<Point> terminals;
  /// Its spanning edges come first, one for each terminal but the first. None has a topology.
  std::vector<Candidate> components;
  /// Their numbers among all components.
  std::vector<Index> origins;
};

/// Any trees on the blocks together make a tree, and every tree is made so. The smallest block comes first. Component
/// t - 1 must be the spanning edge from terminal t to an earlier one.
std::vector<Block> blocks_of(std::span<const Candidate> components, std::span<const Point> terminals);

}  // namespace wsmt::equal_exact
