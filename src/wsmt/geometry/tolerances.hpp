// The tolerances that the model names or that several parts share; one that serves a single algorithm stands beside
// its use. All are relative. evolver_scripts/h repeats `angle`, `vanished`, `tie` and `gain`.
#pragma once

#include <bit>

#include "wsmt/geometry/point.hpp"

namespace wsmt::tolerance {

/// An angle this close to 120 degrees, in radians, is 120 degrees. A Steiner point shed at a wider angle would have
/// an edge near `vanished` and merge straight back; the length given up is about the square of this.
inline constexpr double angle = 4e-6;

/// An edge this much shorter than its neighbours has vanished. At exactly 120 degrees the length is flat to second
/// order, so a numerical minimiser cannot place a point much better.
inline constexpr double vanished = 1e-6;

/// Cosines and length ratios this close are tied, and input order decides. It lies well above the noise of either
/// engine, so that both break the ties of a lattice alike.
inline constexpr double tie = 1e-7;

/// The least relative gain that counts as shorter, which keeps rounding from swapping equal trees for ever.
inline constexpr double gain = 1e-9;

/// Two engines' totals agree within this.
inline constexpr double agreement = 1e-7;

/// A valid tree's angles are within this of 120 degrees, in radians.
inline constexpr double valid_angle = 1e-4;

/// The shortest edge at `p` whose direction survives rounding its end to doubles, to within `valid_angle`.
inline double resolution(Point p) {
  return std::max(std::abs(p.x), std::abs(p.y)) * std::numeric_limits<double>::epsilon() / valid_angle;
}

/// A cost rounded to 40 bits, so that costs equal in real arithmetic, such as 3 sqrt(2) and sqrt(18), tie.
inline double rounded_cost(double cost) {
  constexpr std::uint64_t dropped = (std::uint64_t{1} << 12U) - 1;
  return std::bit_cast<double>((std::bit_cast<std::uint64_t>(cost) + dropped / 2) & ~dropped);
}

/// Coordinates (other than 0) and weights lie between these, so that no product overflows or underflows.
inline constexpr double smallest_magnitude = 1e-100;
inline constexpr double largest_magnitude = 1e100;

inline bool in_range(double value) {
  return value == 0 || (std::abs(value) >= smallest_magnitude && std::abs(value) <= largest_magnitude);
}

}  // namespace wsmt::tolerance
