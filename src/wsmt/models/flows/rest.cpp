#include "wsmt/models/flows/rest.hpp"

#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/space.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::flows {
namespace {

void relax(Tree3& tree, const Price& price, SpaceRelaxer& relaxer) {
  const std::vector<Edge> descent = descent_from(0, adjacency(tree.vertices(), tree.edges));
  std::vector<double> flows = tree.weights;
  flows.resize(tree.vertices());
  for (std::size_t i = descent.size(); i-- > 1;) flows[descent[i].a] += flows[descent[i].b];
  const double greatest = price(flows[0]);
  std::vector<Index> rank(tree.vertices());
  std::vector<SpaceRelaxer::Node> nodes{{tree.points[0]}};
  for (const auto [parent, v] : std::span(descent).subspan(1)) {
    rank[v] = static_cast<Index>(nodes.size());
    nodes.push_back(
        {tree.points[v], rank[parent], !tree.is_terminal(v), std::max(price(flows[v]) / greatest, least_tension)});
  }
  relaxer.relax(nodes, {});
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) tree.points[v] = nodes[rank[v]].at;
}

}  // namespace

Tree3 without_vanished_edges(const Tree3& tree, double resolution) {
  const auto length_of = [&](Edge edge) { return distance(tree.points[edge.a], tree.points[edge.b]); };
  std::vector<double> longest(tree.vertices());
  for (const Edge edge : tree.edges) {
    for (const Index v : {edge.a, edge.b}) longest[v] = tree.is_terminal(v) ? 0 : std::max(longest[v], length_of(edge));
  }
  // A set is named by its least vertex, which is its terminal if it has one.
  DisjointSets same(tree.vertices());
  Tree3 merged = tree.bare();
  for (const Edge edge : tree.edges) {
    const double least = std::max(resolution, tolerance::vanished / 10 * std::max(longest[edge.a], longest[edge.b]));
    if (length_of(edge) <= least && !tree.is_terminal(std::max(same.find(edge.a), same.find(edge.b)))) {
      same.unite(edge.a, edge.b);
    } else {
      merged.edges.push_back(edge);
    }
  }
  std::vector<Index> numbers(tree.vertices());
  for (Index v = 0; v < tree.vertices(); ++v) {
    numbers[v] = tree.is_terminal(v) ? v : (same.find(v) == v ? merged.vertices() : numbers[same.find(v)]);
    if (numbers[v] == merged.vertices()) merged.points.push_back(tree.points[v]);
  }
  for (Edge& edge : merged.edges) edge = {numbers[edge.a], numbers[edge.b]};
  return merged;
}

Tree3 at_rest(Tree3 tree, const Price& price, double resolution) {
  const std::unique_ptr<SpaceRelaxer> relaxer = SpaceRelaxer::with_tensions();
  for (Index before = no_index; tree.vertices() < before && tree.vertices() > tree.terminals();) {
    before = tree.vertices();
    relax(tree, price, *relaxer);
    tree = without_vanished_edges(tree, resolution);
  }
  return tree;
}

}  // namespace wsmt::flows
