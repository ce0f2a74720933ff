// A branch at one heading. Its edges then have six directions, and joining two branches is a few sums.
#pragma once

#include <array>

#include "wsmt/search/weighted_heuristic/beam/edge_lists.hpp"

namespace wsmt {

/// A quantity at the heading, and how fast it grows as the heading turns left.
struct Linear {
  float value = 0;
  float slope = 0;

  [[nodiscard]] float after(float turn) const { return value + turn * slope; }

  friend Linear operator+(Linear a, Linear b) { return {a.value + b.value, a.slope + b.slope}; }
  friend Linear operator-(Linear a, Linear b) { return {a.value - b.value, a.slope - b.slope}; }
  friend Linear operator*(float factor, Linear a) { return {factor * a.value, factor * a.slope}; }
};

inline constexpr Index directions = 6;
inline constexpr auto per_sin60 = static_cast<float>(1 / sin60);

/// A fork whose edge leaves in a direction has its right branch leave in the one before, and its left in the next.
constexpr Index right_direction(Index direction) { return (direction + 5) % directions; }
constexpr Index left_direction(Index direction) { return (direction + 1) % directions; }
constexpr Index opposite_direction(Index direction) { return (direction + 3) % directions; }

/// Its next edge leaves its tip along a ray, in one of the directions.
struct AimedBranch {
  Linear aside;  // how far the ray lies to the left of the origin
  Linear ahead;  // and how far along it the tip is
  Linear cost;
  float edge_rate = 0;  // what the next edge costs for each unit of its length
  // The turns of the heading between which no edge vanishes. So no edge needs a test of its own.
  float least_turn = 0;
  float most_turn = 0;

  [[nodiscard]] RoughPoint tip(RoughPoint direction) const {
    return {ahead.value * direction.x - aside.value * direction.y,
            ahead.value * direction.y + aside.value * direction.x};
  }
  [[nodiscard]] bool survives(float turn) const { return least_turn < turn && turn < most_turn; }
  /// The turn nearest to none at which it exists.
  [[nodiscard]] float needed_turn() const { return std::max(least_turn, std::min(most_turn, 0.0F)); }
  /// And that at which it costs least.
  [[nodiscard]] float best_turn() const { return cost.slope > 0 ? least_turn : most_turn; }

  /// Leaves the turns at which the edge is longer than 0.
  void require_length(Linear edge) {
    const float vanishing = -edge.value / edge.slope;
    const bool grows = !std::signbit(edge.slope);
    least_turn = grows ? std::max(least_turn, vanishing) : least_turn;
    most_turn = grows ? most_turn : std::min(most_turn, vanishing);
  }
};

/// The slopes are trusted up to a turn of `most_turn`.
inline AimedBranch aimed_terminal(RoughPoint at, RoughPoint direction, float edge_rate, float most_turn) {
  const float aside = direction.x * at.y - direction.y * at.x;
  const float ahead = direction.x * at.x + direction.y * at.y;
  return {{aside, -ahead}, {ahead, aside}, {}, edge_rate, -most_turn, most_turn};
}

/// The Steiner point where the rays of two branches meet, if they do at some turn that both survive.
inline std::optional<AimedBranch> aimed_fork(const AimedBranch& right, const AimedBranch& left, float edge_rate) {
  const Linear right_edge = -per_sin60 * (0.5F * right.aside + left.aside) - right.ahead;
  const Linear left_edge = per_sin60 * (right.aside + 0.5F * left.aside) - left.ahead;
  AimedBranch fork{right.aside + left.aside,
                   per_sin60 / 2 * (right.aside - left.aside),
                   right.cost + left.cost + right.edge_rate * right_edge + left.edge_rate * left_edge,
                   edge_rate,
                   std::max(right.least_turn, left.least_turn),
                   std::min(right.most_turn, left.most_turn)};
  fork.require_length(right_edge);
  fork.require_length(left_edge);
  return fork.least_turn < fork.most_turn ? std::optional(fork) : std::nullopt;
}

/// The cost of the component that two branches in opposite directions make, once the heading has turned so far that
/// their rays are one line. The new edge has the rate of `other`.
inline std::optional<float> aimed_join(const AimedBranch& one, const AimedBranch& other) {
  const Linear gap = one.aside + other.aside;
  const float turn = -gap.value / gap.slope;
  const float edge = -(one.ahead + other.ahead).after(turn);
  if (!(edge > 0 && one.survives(turn) && other.survives(turn))) return std::nullopt;
  return (one.cost + other.cost).after(turn) + other.edge_rate * edge;
}

}  // namespace wsmt
