// The numbers of the search for flows along roads.
#pragma once

#include <algorithm>
#include <cmath>

#include "wsmt/graph/graph.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt::roads::tuning {

/// From a terminal to the vertex where its branch is entered, and from there to where it is cut.
inline constexpr double chance_to_climb = 0.5;
inline constexpr double share_of_reversals = 0.6;
/// The number of steps to the cut is spread evenly over so many powers of two.
inline constexpr double octaves_of_reversal = 5;
/// How much longer than the way that it replaces a new one may be, on average, for the sake of a cheaper trunk.
inline constexpr double detour = 2;
/// A target that is worse by so many temperatures is not drawn for.
inline constexpr double most_temperatures = 5;

/// The temperature starts at this share of what the way to a terminal costs for its own demand.
inline constexpr double heat = 0.4;
/// It is higher for a branch that carries more, by this power of the ratio of the prices.
inline constexpr double power_of_price = 0.5;
/// The share of the temperature at which a coarse level ends.
inline constexpr double cooling_of_level = 0.3;
/// The share of the work that is done at no temperature.
inline constexpr double share_of_quench = 0.08;
inline constexpr Index fewest_samples = 8;

/// Work is counted in the vertices that moves visit.
struct Budget {
  /// Each is independent, and goes from a few terminals to all.
  Index runs;
  double work;
  /// The cheapest trees so far are annealed once more, for longer.
  Index finalists;
  double final_work;
};

inline Budget budget_of(Effort effort, const graph::Graph& graph) {
  const double size = static_cast<double>(graph.terminals().size()) + graph.vertices() / 20.0;
  const auto runs = 2 * static_cast<Index>(std::clamp(std::round(6 / std::sqrt(size / 1000)), 1.0, 16.0));
  const double work = 5000 * size / std::sqrt(std::max(1.0, size / 10'000));
  if (effort == Effort::fast) return {2, work / 3, 2, work / 3};
  if (effort == Effort::high) return {2 * runs, 2 * work, 4, 12 * work};
  return {runs, work, 2, 6 * work};
}

}  // namespace wsmt::roads::tuning
