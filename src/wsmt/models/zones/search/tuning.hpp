// The numbers that steer the search among zones.
#pragma once

#include <array>

#include "wsmt/support/index.hpp"

namespace wsmt::zones {

struct RoadmapTuning {
  /// The gap between nodes, as a share of the distance to the third nearest terminal: with few terminals, and with
  /// many.
  double finest = 0.12;
  double coarsest = 0.4;
  /// The number of terminals from which it is the coarsest.
  double many = 100;
  /// A node is joined to the nearest in each sector, among so many neighbours.
  Index sectors = 16;
  Index neighbours = 20;
};

struct RebuildTuning {
  /// At most so many paths near the centre are each cut with an even chance.
  Index most_near = 6;
  /// So many more may be joined to.
  Index more_sources = 3;
  /// So many nodes on existing lines near each cut may be started from.
  Index taps_at_cut = 6;
  /// At most so many are cut because they are the most expensive between two of the near ones.
  Index most_far = 2;
  /// The chance that the new paths must meet at a random node.
  double star_chance = 0.5;
  /// The most that joining at a path is made to seem more expensive, as a share of the mean cost of those cut.
  double noise = 0.5;
  /// The new paths may cost this much of the old before they have settled.
  double most_cost = 1.35;
};

/// Work is counted in nodes searched. A vertex that settles counts as this many, and one that is copied as this share.
inline constexpr std::size_t settling_work = 20;
inline constexpr std::size_t copies_per_work = 4;

/// What an effort buys.
struct Budget {
  /// The work for each terminal, within limits for the whole input.
  double work_per_terminal;
  double least_work;
  double most_work;
  /// The least for each terminal, from which time grows linearly.
  double least_per_terminal;
  /// How often a large tree is cut into windows, each of about so many terminals and junctions.
  Index rounds;
  Index window_size;
};

inline constexpr std::array<Budget, 3> budget_by_effort{{
    {2e4, 5e5, 4e6, 4e3, 2, 100},
    {5e5, 6e6, 1.1e7, 3e4, 4, 200},
    {5e6, 6e7, 1.3e8, 2e5, 8, 400},
}};

/// Few terminals on a detailed map have many ways to choose from, so this many corners are worth a terminal.
inline constexpr double corners_per_terminal = 50;

/// Up to this many terminals, all work goes into independent runs on the whole tree, and so many of them.
inline constexpr Index few_terminals = 24;
inline constexpr Index runs_if_few = 8;
/// Up to this many, half of it does, and the rest into windows of that size.
inline constexpr Index some_terminals = 200;
inline constexpr Index runs_if_some = 2;
inline constexpr Index window_if_some = 25;

/// The first and the last temperature, as shares of the mean cost of the paths that a move cuts.
inline constexpr double first_temperature = 0.03;
inline constexpr double last_temperature = 0.002;

}  // namespace wsmt::zones
