// From an instance to the tree that a method starts on. All of these project the instance, and use it up.
#pragma once

#include "wsmt/core/instance.hpp"
#include "wsmt/core/priced_tree.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

struct Start {
  /// With a network, it is that as seen on a plane, and need not be a tree.
  Tree tree;
  /// Numbered like `tree`.
  std::optional<Network> network{};
  /// The coordinates of the input that `tree` shows as x and y.
  Axes axes{0, 1};
  Labels labels{};
  /// In space, the z of each vertex.
  std::vector<double> heights{};
  /// With demands, the terminal that feeds the others.
  Index source = no_index;
};

/// Its tree by the paper's weights, in the plane or in space, but not on the Earth.
PricedTree priced_as_given(const Start& start);

/// The fixed vertices, those at one spot merged with a warning. Leaves their names in `input.labels`.
std::vector<Terminal> distinct_terminals(Instance& input);

/// The instance's own tree, or the plane WMST of its points. Refuses any other network.
Start given_tree(Instance& input, const Monitor& monitor);

/// The same for a method that makes its own Steiner points and edges.
Start tree_to_improve(Instance& input, std::string_view method, const Monitor& monitor);

/// The same for a model that prices afresh, and needs no start: the edges may be a forest, and points bring none.
Start forest_to_improve(Instance& input, std::string_view method);

/// `tree_to_improve` in space, or for the method start, `given_tree`.
Start tree_in_space(Instance& input, std::string_view method, const Metric& metric, const Monitor& monitor);

enum class Edges { tree, forest };

/// For an instance that has its `source`. Points bring no edges, and keep their numbers in the input as ids. Demands at
/// one spot add up.
Start fed_tree(Instance& input, std::string_view method, bool is_in_space, Edges edges);

/// The WMST of the fixed vertices, in space.
Start spanning_tree_in_space(Instance& input, const Metric& metric, const Monitor& monitor);

/// The instance's own network, whatever it is, or the plane WMST of its points.
Start given_network(Instance& input, const Monitor& monitor);

/// A saved result has its tensions and its held vertices from a model. This readies it for being priced afresh.
void forget_prices(Instance& input);

}  // namespace wsmt
