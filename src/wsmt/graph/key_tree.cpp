#include "wsmt/graph/key_tree.hpp"

namespace wsmt::graph {

KeyTree::KeyTree(const Graph& graph, const SteinerTree& tree) : positions_(graph.vertices(), no_index), starts_{0} {
  const std::vector<bool> is_in_tree = marked_edges(graph, tree);
  struct Branch {
    Index parent;
    Arc arc;
  };
  std::vector<Branch> stack{{0, {graph.terminals()[0], no_index, 0}}};
  double cost = 0;
  while (!stack.empty()) {
    const auto [parent, arc] = stack.back();
    stack.pop_back();
    cost += arc.cost;
    const std::size_t before = stack.size();
    for (const Arc& next : graph.arcs(arc.to)) {
      if (is_in_tree[next.edge] && next.edge != arc.edge) stack.push_back({size(), next});
    }
    vertices_.push_back(arc.to);
    if (stack.size() == before + 1 && !graph.is_terminal(arc.to)) {
      stack.back().parent = parent;
      positions_[arc.to] = position_of_path(size());
      continue;
    }
    positions_[arc.to] = position_of_node(size());
    starts_.insert(starts_.end(), {static_cast<Index>(vertices_.size() - 1), static_cast<Index>(vertices_.size())});
    add_node(parent, cost);
    cost = 0;
  }
  for (Index node = size(); node-- > 1;) nodes_[parent(node)].end = std::max(end(parent(node)), end(node));
}

void KeyTree::add_node(Index parent, double cost) {
  const Index number = size();
  Node& node = nodes_.emplace_back(Node{cost, parent, number + 1, 0, parent, number});
  if (number == 0) return;
  const Node& first = nodes_[parent];
  const Node& second = nodes_[first.jump];
  node.depth = first.depth + 1;
  if (first.depth - second.depth != second.depth - nodes_[second.jump].depth) return;
  node.jump = second.jump;
  node.bottleneck = more_expensive(number, more_expensive(first.bottleneck, second.bottleneck));
}

Index KeyTree::ancestor_covering(Index node, Index position) const {
  while (!covers(node, position)) node = covers(nodes_[node].jump, position) ? parent(node) : nodes_[node].jump;
  return node;
}

Index KeyTree::bottleneck(Index a, Index b) const {
  Index found = 0;
  for (const auto [from, to] : {Edge{a, b}, Edge{b, a}}) {
    for (Index node = node_over(from); !covers(node, to);) {
      const bool jumps = !covers(nodes_[node].jump, to);
      found = more_expensive(found, jumps ? nodes_[node].bottleneck : node);
      node = jumps ? nodes_[node].jump : parent(node);
    }
  }
  return found;
}

}  // namespace wsmt::graph
