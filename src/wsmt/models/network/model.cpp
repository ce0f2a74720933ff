#include "wsmt/models/network/model.hpp"

#include <cassert>

#include "wsmt/core/ground.hpp"

namespace wsmt {

const ModelType& network_model() {
  static const ModelType type{.solvers = {{"relax", "the same edges, with free vertices at the least energy",
                                           run_by(&NetworkModel::relax), EvolverPart::relax}},
                              .pose = construct<NetworkModel>,
                              .dimensions = Dimensions::either};
  return type;
}

Solution NetworkModel::relax(const Request& /*request*/) const {
  const Network network = network_at_start(start());
  return {.result = on_ground(priced_network(start(), relaxed(network)), start().labels),
          .start = on_ground(priced_network(start(), network), start().labels),
          .junction = std::string(free_point)};
}

Network network_at_start(const Start& start) {
  return start.network ? *start.network : as_network(priced_as_given(start));
}

PricedTree priced_network(const Start& start, Network network) {
  assert(network.vertices.size() == start.tree.points.size() && network.strings.size() == start.tree.edges.size());
  PricedTree priced{start.tree, vertex_weights(start.tree)};
  std::ranges::replace(priced.weights, infinity, 1.0);  // free vertices that reach no fixed one
  // A network of two dimensions is in the plane of the start already, wherever the input had that.
  const Axes axes = network.dimension == 3 || start.network ? start.axes : Axes{0, 1};
  for (Index v = 0; v < priced.tree.vertices(); ++v)
    priced.tree.points[v] = {network.vertices[v].at[axes[0]], network.vertices[v].at[axes[1]]};
  const double energy = network.energy();
  attach_network(priced, std::move(network), energy);
  priced.totals = priced.sum();
  return priced;
}

void attach_network(PricedTree& priced, Network network, double energy) {
  Column densities{.name = "density", .plural = "densities", .values = {}, .is_in_tables = false};
  priced.lengths.clear();
  for (const Network::String& string : network.strings) {
    priced.lengths.push_back(network.length(string));
    densities.values.push_back(string.tension);
  }
  priced.edge_columns.push_back(std::move(densities));
  priced.figures.push_back(energy_figure(energy));
  priced.network = std::move(network);
}

}  // namespace wsmt
