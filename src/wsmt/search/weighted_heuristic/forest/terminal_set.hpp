// Sets of the terminals of a region.
#pragma once

#include <bit>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// A set of a region's terminals, one bit for each.
__extension__ using TerminalSet = unsigned __int128;
inline constexpr Index region_limit = 128;

constexpr TerminalSet only(Index terminal) { return TerminalSet{1} << terminal; }
constexpr bool has_several(TerminalSet set) { return (set & (set - 1)) != 0; }
inline int count_of(TerminalSet set) {
  return std::popcount(static_cast<std::uint64_t>(set)) + std::popcount(static_cast<std::uint64_t>(set >> 64U));
}
inline Index first_of(TerminalSet set) {
  const auto low = static_cast<std::uint64_t>(set);
  return static_cast<Index>(low != 0 ? std::countr_zero(low)
                                     : 64 + std::countr_zero(static_cast<std::uint64_t>(set >> 64U)));
}
template <class Visit>
void for_each_of(TerminalSet set, Visit&& visit) {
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
inline Index random_of(TerminalSet set, Random& random) {
  for (Index skipped = random.below(static_cast<std::size_t>(count_of(set))); skipped > 0; --skipped) set &= set - 1;
  return first_of(set);
}

}  // namespace wsmt
