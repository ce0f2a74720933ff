// The cheapest tree over ground with zones. docs/zones.md describes the design.
#pragma once

#include <optional>

#include "wsmt/models/zones/search/spanning.hpp"
#include "wsmt/models/zones/subdivision/access.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt {

/// A plane tree, or with existing lines a forest. Its further vertices are taps; Steiner points, with three edges or
/// more; and bends, with two.
struct ZonedTree {
  Tree tree;
  /// The cost factor of each edge.
  std::vector<double> factors;
  /// For each vertex, whether it lies on a border or a corner.
  std::vector<bool> is_on_border;
  /// For each edge, or none: whether it leads out of a barrier.
  std::vector<bool> is_exit{};
  /// For each vertex, or none without existing lines: whether it is on one.
  std::vector<bool> is_tap{};
};

struct ZonedTrees {
  /// The spanning tree of cheapest paths. Where two of them run together, they are one.
  ZonedTree start;
  /// The search's tree, or else the start.
  ZonedTree best;
  bool stopped_early = false;
  std::vector<std::string> warnings{};
};

namespace zones {

/// The subdivision of some zones. Its lengths are multiplied by a power of two, which is exact, so that their fourth
/// powers stay in range; all else here is in the caller's units. Throws `ZoneError`.
class ScaledGround {
 public:
  ScaledGround(std::span<const Point> terminals, std::span<const Zone> zones, std::span<const ZoneLine> lines = {},
               double nearness = usual_nearness);

  [[nodiscard]] double scale() const { return units_.scale; }
  [[nodiscard]] double tolerance() const { return units_.tolerance / units_.scale; }
  [[nodiscard]] const Subdivision& subdivision() const { return subdivision_; }
  /// See `cut_off_terminals`.
  [[nodiscard]] std::vector<CutOff> cut_off(std::span<const Point> terminals, bool joins_all) const;

 private:
  struct Units {
    Units(std::span<const Point> terminals, const Box& ground, double nearness);

    double scale;
    double tolerance;
  };

  Units units_;
  Subdivision subdivision_;
};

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
