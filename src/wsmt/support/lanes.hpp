// Four numbers at a time, for filters that sort out most of many candidates before an exact test.
#pragma once

#include <bit>

#include "wsmt/support/index.hpp"

namespace wsmt {

inline constexpr Index lanes = 4;
using Floats = float __attribute__((vector_size(16)));
/// What comparing `Floats` gives: all bits set in each lane where the comparison holds.
using Flags = std::int32_t __attribute__((vector_size(16)));

inline Floats larger(Floats a, Floats b) { return a > b ? a : b; }

/// Calls `visit(lane)` for each lane whose flag is set.
template <class Visit>
void for_lanes(Flags flags, Visit&& visit) {
#ifdef __SSE__
  auto bits = static_cast<unsigned>(__builtin_ia32_movmskps(std::bit_cast<Floats>(flags)));
#else
  auto bits = static_cast<unsigned>((flags[0] & 1) | (flags[1] & 2) | (flags[2] & 4) | (flags[3] & 8));
#endif
  for (; bits != 0; bits &= bits - 1) visit(static_cast<Index>(std::countr_zero(bits)));
}

}  // namespace wsmt
