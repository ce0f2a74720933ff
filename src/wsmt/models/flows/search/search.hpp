// Searching for the cheapest tree that carries flows. docs/flows.md describes the design.
#pragma once

#include "wsmt/flows/price.hpp"
#include "wsmt/search/search.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::flows {

/// A full topology that costs no more than any of the starts. These are trees on the same three terminals or more, as
/// a `Problem` has them.
Tree3 cheapest_topology(std::span<const Tree3> starts, const Price& price, const SearchOptions& options,
                        const Monitor& monitor);

}  // namespace wsmt::flows
