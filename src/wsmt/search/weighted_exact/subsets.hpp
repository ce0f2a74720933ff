// Sets of a few terminals, as bit masks that index tables.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "wsmt/support/index.hpp"

namespace wsmt {

using Subset = std::uint32_t;
/// A cost for each subset; infinity where there is none.
using SubsetCosts = std::vector<double>;

constexpr Subset subset_of(Index terminal) { return Subset{1} << terminal; }
/// The terminals from 0 to `count - 1`.
constexpr Subset subset_below(Index count) { return subset_of(count) - 1; }
constexpr Index size_of(Subset set) { return static_cast<Index>(std::popcount(set)); }
constexpr bool has_several(Subset set) { return (set & (set - 1)) != 0; }
constexpr Index lowest_of(Subset set) { return static_cast<Index>(std::countr_zero(set)); }
constexpr Index highest_of(Subset set) { return static_cast<Index>(std::bit_width(set)) - 1; }

template <class Visit>
void for_members(Subset set, Visit&& visit) {
  for (; set != 0; set &= set - 1) visit(lowest_of(set));
}

/// From the set itself down to the empty set.
template <class Visit>
void for_subsets(Subset set, Visit&& visit) {
  for (Subset part = set; part != 0; part = (part - 1) & set) visit(part);
  visit(Subset{0});
}

/// The sets of `size` among the first `count` terminals.
inline std::vector<Subset> subsets_of_size(Index count, Index size) {
  std::vector<Subset> sets;
  for (Subset set = 0; set < subset_of(count); ++set) {
    if (size_of(set) == size) sets.push_back(set);
  }
  return sets;
}

}  // namespace wsmt
