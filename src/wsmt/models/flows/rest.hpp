// Bringing the junctions of a tree with flows to rest.
#pragma once

#include "wsmt/flows/price.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::flows {

/// Merges each junction into a neighbour that it all but lies on, or that is no farther than the resolution.
Tree3 without_vanished_edges(const Tree3& tree, double resolution);

/// The tree is as a `Problem` has it, and each of its junctions has three edges or more.
Tree3 at_rest(Tree3 tree, const Price& price, double resolution);

}  // namespace wsmt::flows
