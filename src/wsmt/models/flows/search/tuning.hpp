// The numbers of the search for flows in the plane and in space.
#pragma once

#include <algorithm>
#include <cmath>

#include "wsmt/search/search.hpp"

namespace wsmt::flows::tuning {

/// The nearest sinks, one of which a move takes for its partner.
inline constexpr Index partners = 12;
inline constexpr double share_of_reversals = 0.7;
/// By what share of the saving at its cut a move may be estimated to fail, and still be tried.
inline constexpr double slack_of_estimate = 0.1;
/// A target that is worse by so many temperatures is not drawn for.
inline constexpr double most_temperatures = 6;
/// A trial goes on while some multiple of its last gain would do.
inline constexpr int most_settlings = 3;
inline constexpr double hope = 2;

inline constexpr int sweeps_between_relaxing = 60;
/// For each sink, in mean edges.
inline constexpr double precision_while_hot = 1e-4;
inline constexpr double precision_when_cold = 1e-9;
inline constexpr int sweeps_of_quench = 20;
inline constexpr int sweeps_after_stop = 3;

/// Each level has twice the clusters of the one before, and the first at least so many.
inline constexpr Index fewest_clusters = 8;
/// The temperature starts at this share of the scale of a split, which is at that share of the level's splits.
inline constexpr double heat = 0.2;
inline constexpr double typical_split = 0.5;
/// The share of the temperature at which a coarse level ends.
inline constexpr double cooling_of_level = 0.3;
/// Multiples of a budget's sweeps.
inline constexpr double most_of_coarse_level = 10;
inline constexpr double of_finest_level = 2.5;

struct Budget {
  /// Each is independent, and goes from coarse to fine, at this share of the heat.
  Index runs;
  double sweeps;
  double warmth;
  /// The cheapest trees so far are annealed once more, for longer.
  Index finalists;
  int final_sweeps;
};

/// Long, hot runs on few sinks all end with the same trunks, and those need not be the cheapest. So the fewer the
/// sinks, the more of the work goes into short, cool runs, which differ.
inline Budget budget_of(Effort effort, Index sinks) {
  const double size = sinks / 1000.0;
  const double breadth = std::clamp(1 / size, 1.0, 12.0);
  const double depth = std::pow(breadth, -2.0 / 3);
  const auto even = [](double count) { return 2 * static_cast<Index>(std::max(1.0, std::round(count / 2))); };
  const Index runs = even(12 * breadth / std::sqrt(std::max(1.0, size)));
  const double sweeps = 150 * depth / std::sqrt(std::max(1.0, size / 10));
  const double warmth = 0.85 / std::cbrt(breadth);
  const Index finalists = even(1.4 * breadth);
  const auto final_sweeps = static_cast<int>(3000 * depth / std::sqrt(std::max(1.0, size)));
  if (effort == Effort::fast) return {even(runs / 6.0), sweeps / 3, warmth, 2, final_sweeps / 15};
  if (effort == Effort::high) return {2 * runs, 2 * sweeps, warmth, 2 * finalists, 2 * final_sweeps};
  return {runs, sweeps, warmth, finalists, final_sweeps};
}

}  // namespace wsmt::flows::tuning
