// Joining the terminals whose edges cost nothing, as they have no demand and the price has no base.
#pragma once

#include "wsmt/tree/tree3.hpp"

namespace wsmt::flows {

/// Joins these terminals, which have no edge yet, by about the least length. A junction that this adds lies on an edge,
/// or even on a vertex, so that the cost stays.
void join_idle_terminals(Tree3& tree, std::span<const Index> idle);

}  // namespace wsmt::flows
