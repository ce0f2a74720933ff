// R. T. Wong's dual ascent: a lower bound from the directed cut formulation, and the reduced costs that go with it.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::graph {

struct DualSolution {
  Index root = 0;
  double bound = 0;
  /// Two for each edge: towards its lower end, and towards its higher one.
  std::vector<double> reduced_costs{};
};

/// The graph must have no loops. The bound holds even if the monitor stops it.
DualSolution dual_ascent(const Graph& graph, Index root, const Monitor& monitor);

/// For each edge, how much a tree that has it costs at least, beyond the bound.
std::vector<double> excess_costs(const Graph& graph, const DualSolution& dual);

}  // namespace wsmt::graph
