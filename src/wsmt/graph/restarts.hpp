// Independent ways to a good tree, for recombination. The graph must be that of a reduction.
#pragma once

#include "wsmt/graph/dual_ascent.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::graph {

Index random_terminal(const Graph& graph, Random& random);

/// A local optimum from the edges that the dual solution uses up. `excess` is that of `excess_costs`.
SteinerTree tree_from_dual(const Graph& graph, std::span<const double> excess, const Monitor& monitor);

/// One that begins on perturbed costs.
SteinerTree perturbed_tree(const Graph& graph, Random& random, const Monitor& monitor);

}  // namespace wsmt::graph
