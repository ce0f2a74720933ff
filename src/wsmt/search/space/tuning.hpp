// The numbers of the search in space.
#pragma once

#include "wsmt/search/search.hpp"

namespace wsmt::space::tuning {

/// Those that depend on whether the weights are equal. At unequal ones, long light edges pay.
struct Moves {
  /// How many of the nearest terminals a move may reach, with its own.
  Index partners;
  double share_of_exchanges;
  /// In typical edges, at the first sweep.
  double heat;
};
inline constexpr Moves at_equal_weights{12, 0.25, 0.05};
inline constexpr Moves at_unequal_weights{24, 0.4, 0.3};

/// A shorter run starts cooler. The temperature reaches 0 after a share of the sweeps.
inline constexpr double sweeps_for_full_heat = 400;
inline constexpr double share_of_heat = 0.8;
inline constexpr double least_gain = 1e-5;
/// A run that is stopped while hot may be worse than its start, so it is quenched.
inline constexpr int sweeps_after_stop = 20;
/// From a Steiner point to one of its edges, in choosing an edge near a terminal.
inline constexpr double chance_to_walk_on = 0.6;
inline constexpr double chance_of_plain_edge = 0.15;
/// The most expensive edge of a cycle is cut, once each cost is raised by up to this share.
inline constexpr double noise_of_cut = 0.8;
/// By what share of the edge that it cuts a move may be estimated to fail, and still be tried.
inline constexpr double slack_of_estimate = 0.2;
inline constexpr double slack_where_ways_wind = 0.6;

/// In edges from those that have changed: how far Steiner points move for a trial, and once it is kept.
inline constexpr int reach_of_trial = 1;
inline constexpr int reach_of_move = 2;
/// These are in mean edges. A slack is what the steps after a trial may still gain.
inline constexpr double precision_of_trial = 0.01;
inline constexpr double precision_of_move = 1e-4;
inline constexpr double precision_at_unequal_weights = 1e-7;
inline constexpr double slack_of_trial = 0.003;
inline constexpr double slack_at_unequal_weights = 0.02;
inline constexpr double shortest_inner_edge = 1e-3;
inline constexpr double cosine_to_shed = -0.49;
inline constexpr double allowance_to_land = 1e-6;
/// The Steiner points that one move may have to relax, at unequal weights.
inline constexpr Index most_weighted_points = 100;

/// A tree with more terminals is cut into parts.
inline constexpr Index part = 15'000;

inline constexpr int sweeps_between_samples = 4;
/// Larger components make the linear program dense and slow, and seldom fit in with those of another tree.
inline constexpr Index most_recombined_vertices = 60;
/// Up to so many terminals are recombined at once. More go by windows, each of which settles its inner part.
inline constexpr Index whole_window = 1200;
inline constexpr Index window = 800;
inline constexpr Index core_of_window = 640;
/// For each terminal: the steps of the simplex method, and how many a search for subtours counts as.
inline constexpr double steps_on_whole = 16;
inline constexpr double steps_in_window = 8;
inline constexpr double steps_per_separation = 0.02;

struct Budget {
  /// Each starts from the best tree of the one before.
  int rounds;
  Index runs;
  int sweeps;
  bool recombines;
};

inline Budget budget_of(Effort effort, Index terminals, bool is_weighted) {
  if (effort == Effort::fast) return {1, 2, 100, false};
  const Index runs = terminals <= 30 ? 8 : (terminals <= 300 ? 4 : 2);
  if (effort == Effort::high) return {4, runs, is_weighted ? 2000 : 1000, true};
  // What one round cuts apart, the next has together.
  if (terminals > part) return {2, runs, 250, true};
  return terminals <= 300 ? Budget{2, runs, is_weighted ? 450 : 300, true} : Budget{1, runs, 450, true};
}

}  // namespace wsmt::space::tuning
