// Proving the cheapest tree that carries flows.
#pragma once

#include "wsmt/flows/price.hpp"
#include "wsmt/search/space/topologies.hpp"

namespace wsmt::flows {

inline constexpr Index most_terminals_of_proof = 16;

/// `sites` has three terminals or more, as a `Problem` has them, and some tree on them has this cost.
space::Enumeration prove_cheapest(const Tree3& sites, double cost, const Price& price, const Monitor& monitor);

}  // namespace wsmt::flows
