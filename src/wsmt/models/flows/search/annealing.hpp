// Simulated annealing of one tree, and of a tree that grows from a few clusters to all the sinks.
#pragma once

#include <functional>

#include "wsmt/models/flows/search/binary_tree.hpp"
#include "wsmt/models/flows/search/tuning.hpp"

namespace wsmt::flows {

/// Is told the moves of each sweep, and answers whether to go on. Without that, the tree is quenched.
using Pace = std::function<bool(double)>;

/// The temperature that suits the first clusters of a hierarchy.
double temperature_for(const Hierarchy& hierarchy, Index clusters);

/// Cools the tree from the temperature to 0.
void anneal(BinaryTree& tree, double temperature, int sweeps, Random& random, const Pace& pace);

/// Trunks are settled among few clusters, where they are cheap to move. The tree's sinks are the hierarchy's clusters.
BinaryTree grown(const Hierarchy& hierarchy, const TabledPrice& price, const tuning::Budget& budget, Random& random,
                 const Pace& pace);

/// Those that `grown` tells its pace of.
double moves_to_grow(Index sinks, double sweeps);

}  // namespace wsmt::flows
