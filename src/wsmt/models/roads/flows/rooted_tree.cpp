#include "wsmt/models/roads/flows/rooted_tree.hpp"

#include <utility>

#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/graph/queue.hpp"

namespace wsmt::roads {
namespace {

/// More than any edge serves, so that the count grows on the way up.
constexpr Load of_source{0, std::numeric_limits<std::int64_t>::max()};

}  // namespace

RootedTree::RootedTree(const graph::Graph& graph, const flows::TabledPrice& price)
    : graph_(&graph), price_(&price), nodes_(graph.vertices()) {
  nodes_[0].load = of_source;
}

double RootedTree::cost() const {
  double sum = 0;
  for (const Node& node : std::span(nodes_).subspan(1)) sum += price(node.load) * node.length;
  return sum;
}

std::vector<Index> RootedTree::edges() const {
  std::vector<Index> edges;
  for (Index v = 1; v < nodes_.size(); ++v) {
    if (has(v)) edges.push_back(nodes_[v].edge);
  }
  return edges;
}

void RootedTree::serve(std::span<const Load> demands, std::span<const Index> preferred) {
  std::vector<Edge> ends;
  for (const Index e : edges()) ends.push_back(graph_->edges()[e]);
  std::vector<Index> order;
  for (const Edge step : descent_from(0, adjacency(nodes_.size(), ends))) order.push_back(step.b);
  std::vector<bool> is_open(graph_->edge_count());
  for (const Index e : preferred) is_open[e] = true;
  if (!preferred.empty()) order = grow(std::move(order), is_open);
  is_open.assign(is_open.size(), true);
  order = grow(std::move(order), is_open);
  for (Index v = 1; v < nodes_.size(); ++v) nodes_[v].load = demands[v];
  for (std::size_t i = order.size(); i-- > 1;) {
    const Node& node = nodes_[order[i]];
    if (node.parent != 0) nodes_[node.parent].load = nodes_[node.parent].load + node.load;
  }
}

void RootedTree::rejoin(Index top, Index entry, std::span<const graph::Arc> path) {
  const Load load = nodes_[top].load;
  add_upwards(nodes_[top].parent, Load{} - load);
  Node upward{load, path[0].to, path[0].edge, path[0].cost};
  for (Index v = entry;;) {
    const Node old = std::exchange(nodes_[v], upward);
    if (v == top) break;
    upward = {load - old.load, v, old.edge, old.length};
    v = old.parent;
  }
  for (std::size_t i = 1; i < path.size(); ++i) nodes_[path[i - 1].to] = {load, path[i].to, path[i].edge, path[i].cost};
  add_upwards(path.back().to, load);
}

std::vector<Index> RootedTree::grow(std::vector<Index> reached, const std::vector<bool>& is_open) {
  std::vector<double> distances(nodes_.size(), infinity);
  graph::Queue queue;
  const auto look_round = [&](Index v) {
    for (const graph::Arc& arc : graph_->arcs(v)) {
      if (!is_open[arc.edge] || distances[v] + arc.cost >= distances[arc.to]) continue;
      queue.push(distances[arc.to] = distances[v] + arc.cost, arc.to);
      nodes_[arc.to] = {{}, v, arc.edge, arc.cost};
    }
  };
  for (const Index v : reached) distances[v] = 0;
  for (const Index v : reached) look_round(v);
  while (!queue.empty()) {
    const auto [distance, v] = queue.pop();
    if (distance > distances[v]) continue;
    reached.push_back(v);
    look_round(v);
  }
  return reached;
}

void RootedTree::add_upwards(Index v, Load load) {
  for (; v != 0; v = nodes_[v].parent) nodes_[v].load = nodes_[v].load + load;
}

}  // namespace wsmt::roads
