// The margins that keep rounding from pruning an optimum, and the numbers that steer the time and memory of a proof.
#pragma once

#include "wsmt/support/index.hpp"

namespace wsmt::equal_exact {

/// A test must fail by this share of a branch's length, or of its square, before it rules anything out.
inline constexpr double slack = 1e-11;
/// An edge under this share of its branch's length counts as vanished: its two sides are then components of their own.
inline constexpr double vanished = 1e-10;

/// A branch of the search for a tree ends once its bound is within this share of the best length.
inline constexpr double closing_gap = 5e-10;
/// A bound is lowered by this share, for the components that were left out as ties or as vanished.
inline constexpr double allowance = 1e-10;
/// No tree is shorter than a proven one by more than this share of its length.
inline constexpr double tolerance = 1e-9;

/// What each stage may take, so that a proof stays under 4 GiB.
inline constexpr std::size_t most_bytes = std::size_t{2} << 30U;
/// What the generation takes for a terminal, apart from the equilateral points that fork.
inline constexpr std::size_t terminal_bytes = 1024;
/// What a coefficient of a constraint takes, with Clp's copies of it.
inline constexpr std::size_t coefficient_bytes = 48;

/// A constraint leaves the linear program after this many rounds with slack.
inline constexpr int most_idle_rounds = 2;
/// The neighbours of a terminal that are tried as obstacles to the edges near it.
inline constexpr Index neighbours = 20;
/// Up to this many terminals, all are searched for one that an equilateral point can lead to; above it, an equilateral
/// point is given the benefit.
inline constexpr Index most_scanned = 2000;
/// How often the test against other trees halves its step along an arc.
inline constexpr int halvings = 5;
/// How many components the tree of an upper bound is started from, each in turn.
inline constexpr std::size_t greedy_starts = 4;

}  // namespace wsmt::equal_exact
