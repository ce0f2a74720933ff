// Improving many trees of one region side by side.
#pragma once

#include <array>

#include "wsmt/search/weighted_heuristic/forest/annealing.hpp"

namespace wsmt {

enum class Move { regrow, recombine, crossover, resolve };

/// What each `Move`, with the annealing after it, has cost and gained.
struct MoveRecord {
  std::size_t tries = 0;
  double work = 0;
  /// By how much its trees were cheaper than those that they replaced.
  double gain = 0;
};

struct Evolved {
  Individual best;
  std::array<MoveRecord, 4> moves{};
};

/// Receives the share of the budget that is spent and the least cost so far. Returns whether to go on.
using EvolutionWatch = std::function<bool(double, double)>;

/// The best components found for a region with this much work. They cost no more than its own.
Evolved evolve(const Region& region, double budget, const Random& random, const EvolutionWatch& watch);

}  // namespace wsmt
