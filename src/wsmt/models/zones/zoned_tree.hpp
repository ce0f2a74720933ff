// The cheapest tree over ground with zones. docs/zones.md describes the design.
#pragma once

#include <optional>

#include "wsmt/models/zones/zone.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt {

/// A plane tree. Its further vertices are Steiner points, with three edges or more, and bends, with two.
struct ZonedTree {
  Tree tree;
  /// The cost factor of each edge.
  std::vector<double> factors;
  /// For each vertex, whether it lies on a border or a corner.
  std::vector<bool> is_on_border;
};

struct ZonedTrees {
  /// The spanning tree of cheapest paths. Where two of them run together, they are one.
  ZonedTree start;
  /// The search's tree, or else the start.
  ZonedTree best;
  bool stopped_early = false;
  std::vector<std::string> warnings{};
};

/// Weights play no part. If `sites` is a tree with Steiner points, the search starts from that too. Throws `ZoneError`.
ZonedTrees zoned_trees(const Tree& sites, std::span<const Zone> zones, const std::optional<SearchOptions>& search,
                       const Monitor& monitor = {});

}  // namespace wsmt
