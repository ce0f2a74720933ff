// The cheapest tree over ground with zones. docs/zones.md describes the design.
#pragma once

#include <optional>

#include "wsmt/models/zones/search/spanning.hpp"
#include "wsmt/search/search.hpp"
#include "wsmt/zones/subdivision/scaled_ground.hpp"
#include "wsmt/zones/zoned_tree.hpp"

namespace wsmt {

struct ZonedTrees {
  /// The spanning tree of cheapest paths. Where two of them run together, they are one.
  ZonedTree start;
  /// The search's tree, or else the start.
  ZonedTree best;
  bool stopped_early = false;
  std::vector<std::string> warnings{};
};

namespace zones {

/// Weights play no part. If `sites` has Steiner points, the search starts from its edges too.
class ZoneSolver {
 public:
  /// Finds the start. Throws `ZoneError`, which names no zone, for a terminal that is cut off.
  ZoneSolver(ScaledGround ground, Tree sites, const Monitor& monitor);

  [[nodiscard]] ZonedTree start() const;
  /// How far one can get for the cost of the start's most expensive path. No cheapest tree strays farther.
  [[nodiscard]] double reach() const;
  [[nodiscard]] ZonedTrees run(const std::optional<SearchOptions>& search, const Monitor& monitor) const;

 private:
  [[nodiscard]] EmbeddedForest searched(const SearchOptions& options, const Monitor& monitor) const;

  ScaledGround ground_;
  Tree sites_;
  std::vector<Location> locations_;
  EmbeddedForest spanning_;
  // A single terminal has none of these, unless there are existing lines.
  std::optional<Roadmap> roadmap_;
  Tree straight_;
  std::vector<Path> paths_;
};

}  // namespace zones

/// All of that, for zones as they stand. Throws `ZoneError`.
ZonedTrees zoned_trees(const Tree& sites, std::span<const Zone> zones, const std::optional<SearchOptions>& search,
                       const Monitor& monitor = {});

}  // namespace wsmt
