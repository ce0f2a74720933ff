// The index type and the two sentinels that all other code uses.
#pragma once

#include <cstdint>
#include <limits>

namespace wsmt {

/// The position of a point, vertex or component in its array.
using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace wsmt
