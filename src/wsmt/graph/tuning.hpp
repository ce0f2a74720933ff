// The numbers of the search in graphs.
#pragma once

#include "wsmt/search/search.hpp"

namespace wsmt::graph::tuning {

struct Budget {
  Index generations = 0;
  /// In each of them.
  Index restarts = 0;
  Index done = 0;
};

inline Budget budget_of(Effort effort) {
  if (effort == Effort::fast) return {1, 2};
  return effort == Effort::normal ? Budget{3, 6} : Budget{24, 6};
}
inline constexpr Budget of_union{1, 4};
/// A graph that keeps more edges than this has fewer generations, in proportion.
inline constexpr double edges_of_full_budget = 400'000;

/// One of so many restarts is guided by dual ascent, and the others are perturbed.
inline constexpr Index restarts_per_ascent = 3;
/// The largest share by which a cost is raised. Less leaves the main routes as they are.
inline constexpr double perturbation = 5;
inline constexpr Index perturbed_passes = 1;
inline constexpr Index most_passes = 12;
/// That one move of the local search joins.
inline constexpr Index most_parts = 8;

/// Dual ascent stays with a terminal until its cut is this much larger than the smallest.
inline constexpr double cut_growth = 1.25;
/// It does not look into a vertex of more arcs than this before it must.
inline constexpr double hub_degree = 64;

// Shares of the edges, below which it does not pay to reduce again, or to search a part of the graph.
inline constexpr double least_reduction = 0.02;
inline constexpr double least_share_outside_union = 0.05;
inline constexpr double least_share_ruled_out = 0.25;

}  // namespace wsmt::graph::tuning
