// A branch's headings as whole numbers, to tell quickly that two branches cannot be joined.
#pragma once

#include "wsmt/search/components/branch.hpp"

namespace wsmt {

/// Angles are in units of a turn over 2^32, so they wrap around.
struct Arc {
  /// From the heading of a fork's right branch to that of its left one.
  static constexpr std::uint32_t third = 0x55555555;
  /// Between the headings of the two branches of a component.
  static constexpr std::uint32_t half = 0x80000000;

  std::uint32_t first = 0;
  std::uint32_t width = 0;

  [[nodiscard]] Arc turned(std::uint32_t angle) const { return {first + angle, width}; }
  [[nodiscard]] bool overlaps(Arc other) const { return other.first + other.width - first <= width + other.width; }
};

/// A little wider than the headings of a branch that is no terminal, to allow for rounding.
inline Arc arc_of(const Branch& branch) {
  constexpr std::uint32_t margin = 16;
  const auto angle_of = [](Point heading) {
    return static_cast<std::uint32_t>(
        static_cast<std::int64_t>(std::atan2(heading.y, heading.x) / std::numbers::pi * Arc::half));
  };
  const std::uint32_t first = angle_of(branch.first) - margin;
  return {first, angle_of(branch.last) + margin - first};
}

}  // namespace wsmt
