// Every full component that a Euclidean Steiner minimal tree may need.
#pragma once

#include <optional>

#include "wsmt/search/equal_heuristic/candidates.hpp"

namespace wsmt::equal_exact {

/// Candidate t - 1 is spanning edge t; the others have three terminals or more, and no two the same. Some shortest tree
/// consists of them. Returns nothing if the monitor stops it, or if it would need more than `bytes`.
std::optional<std::vector<Candidate>> generate_all(const Bottlenecks& bottlenecks, std::size_t bytes,
                                                   const Monitor& monitor);

}  // namespace wsmt::equal_exact
