#include "wsmt/models/flows/rest.hpp"

#include "wsmt/flows/pricing.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/space.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::flows {
namespace {

/// A branch whose tension is under this share of another's is lost in the rounding of their cost.
constexpr double faint_tension = 1e-5;

/// Relaxes the tree, and then each faint branch on its own, with its own faint branches in turn.
void relax(Tree3& tree, const Price& price, SpaceRelaxer& relaxer) {
  const std::vector<Edge> descent = descent_from(0, adjacency(tree.vertices(), tree.edges));
  const std::vector<double> flows = flows_into(descent, tree.weights);
  struct Branch {
    double greatest;
    std::vector<Edge> edges;
    /// The branch that it is part of.
    Index outer;
  };
  std::vector<Branch> branches{{price(flows[0]), {}, no_index}};
  std::vector<Index> innermost(tree.vertices());
  for (const Edge edge : std::span(descent).subspan(1)) {
    Index& own = innermost[edge.b] = innermost[edge.a];
    if (const double tension = price(flows[edge.b]); tension < faint_tension * branches[own].greatest) {
      branches.push_back({tension, {}, own});
      own = static_cast<Index>(branches.size() - 1);
    }
    for (Index branch = own; branch != no_index; branch = branches[branch].outer)
      branches[branch].edges.push_back(edge);
  }
  std::vector<Index> rank(tree.vertices());
  for (const Branch& branch : branches) {
    rank[branch.edges[0].a] = 0;
    std::vector<SpaceRelaxer::Node> nodes{{tree.points[branch.edges[0].a]}};
    for (const auto [parent, v] : branch.edges) {
      rank[v] = static_cast<Index>(nodes.size());
      nodes.push_back({tree.points[v], rank[parent], !tree.is_terminal(v),
                       std::max(price(flows[v]) / branch.greatest, least_tension)});
    }
    relaxer.relax(nodes, {});
    for (const Edge edge : branch.edges) tree.points[edge.b] = nodes[rank[edge.b]].at;
  }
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
