// Four numbers at a time, for filters that sort out most of many candidates before an exact test.
#pragma once

#include <bit>

#include "wsmt/support/index.hpp"

namespace wsmt {

inline constexpr Index lanes = 4;
using Floats = float __attribute__((vector_size(16)));
/// What comparing `Floats` gives: all bits set in each lane where the comparison holds.
using Flags = std::int32_t __attribute__((vector_size(16)));

/// One bit for each lane.
inline unsigned bits_of(Flags flags) {
#ifdef __SSE__
  return static_cast<unsigned>(__builtin_ia32_movmskps(std::bit_cast<Floats>(flags)));
#else
  return static_cast<unsigned>((flags[0] & 1) | (flags[1] & 2) | (flags[2] & 4) | (flags[3] & 8));
#endif
}

/// Calls `visit(lane)` for each lane whose flag is set.
template <class Visit>
void for_lanes(Flags flags, Visit&& visit) {
  for (unsigned bits = bits_of(flags); bits != 0; bits &= bits - 1) visit(static_cast<Index>(std::countr_zero(bits)));
}

}  // namespace wsmt
