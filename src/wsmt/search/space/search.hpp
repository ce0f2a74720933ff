// Searching for the cheapest tree in space. docs/space.md describes the design.
#pragma once

#include "wsmt/search/search.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

/// A tree at rest that costs no more than `start`, which must be at rest too. Where ways wind, the weights must be
/// equal.
Tree3 cheapest_tree(const Tree3& start, const Metric& metric, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt::space
