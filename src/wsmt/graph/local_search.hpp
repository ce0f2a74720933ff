// Improving a tree until no move does.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::graph {

/// The costs must be positive. A pass finds all moves, and makes those that do not interfere, the best first.
SteinerTree local_search(const Graph& graph, SteinerTree tree, Index most_passes, const Monitor& monitor);

}  // namespace wsmt::graph
