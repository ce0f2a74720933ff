// Sets of the terminals of a region.
#pragma once

#include <bit>
#include <tuple>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// A set of a region's terminals, one bit for each.
__extension__ using TerminalSet = unsigned __int128;
inline constexpr Index region_limit = 128;

/// A set of up to 64 things that a move has numbered for itself.
using SmallSet = std::uint64_t;

constexpr SmallSet small_only(Index member) { return SmallSet{1} << member; }
constexpr bool has_several(SmallSet set) { return (set & (set - 1)) != 0; }
/// Compilers know this idiom, whereas `std::popcount` becomes a call where the processor may lack the instruction.
constexpr int count_of(SmallSet set) {
  set -= (set >> 1U) & 0x5555555555555555U;
  set = (set & 0x3333333333333333U) + ((set >> 2U) & 0x3333333333333333U);
  return static_cast<int>((((set + (set >> 4U)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56U);
}
constexpr Index first_of(SmallSet set) { return static_cast<Index>(std::countr_zero(set)); }

constexpr TerminalSet only(Index terminal) { return TerminalSet{1} << terminal; }
constexpr bool has_several(TerminalSet set) { return (set & (set - 1)) != 0; }
constexpr int count_of(TerminalSet set) {
  return count_of(static_cast<SmallSet>(set)) + count_of(static_cast<SmallSet>(set >> 64U));
}
constexpr Index first_of(TerminalSet set) {
  const auto low = static_cast<SmallSet>(set);
  return low != 0 ? first_of(low) : 64 + first_of(static_cast<SmallSet>(set >> 64U));
}
template <class Set, class Visit>
void for_each_of(Set set, Visit&& visit) {
  for (; set != 0; set &= set - 1) visit(first_of(set));
}

inline TerminalSet terminals_of(const FullComponent& component) {
  TerminalSet set = 0;
  component.for_terminals([&](Index t) { set |= only(t); });
  return set;
}
/// Whether two components are one but for rounding.
inline bool is_same(const FullComponent& one, const FullComponent& other) {
  return std::abs(one.cost - other.cost) < 1e-9 * one.cost && terminals_of(one) == terminals_of(other);
}
inline Index lightest_of(TerminalSet set, const Tree& sites) {
  Index lightest = first_of(set);
  for_each_of(set, [&](Index t) { lightest = sites.weights[t] < sites.weights[lightest] ? t : lightest; });
  return lightest;
}
inline Index random_of(TerminalSet set, Random& random) {
  for (Index skipped = random.below(static_cast<std::size_t>(count_of(set))); skipped > 0; --skipped) set &= set - 1;
  return first_of(set);
}
/// One of the items, and more likely a large one. Gives the end if all have size 0.
template <class Items, class Size>
auto draw_large(const Items& items, Size size_of, Random& random) {
  auto drawn = items.end();
  double highest = 0;
  for (auto item = items.begin(); item != items.end(); ++item) {
    const Index size = size_of(*item);
    if (const double rank = size > 0 ? size * random.uniform() : 0; rank > highest)
      std::tie(drawn, highest) = std::pair(item, rank);
  }
  return drawn;
}

}  // namespace wsmt
