#include "wsmt/models/flows/search/binary_tree.hpp"

#include <cassert>
#include <utility>

#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/models/flows/search/junction.hpp"

namespace wsmt::flows {

BinaryTree::BinaryTree(const Sink& first, const TabledPrice& price)
    : BinaryTree(Tree3{{{}, first.at}, {0, first.demand}, {{0, 1}}}, price) {}

BinaryTree::BinaryTree(const Tree3& tree, const TabledPrice& price)
    : price_(&price), nodes_(2 * std::size_t{tree.terminals() - 1}) {
  // For each vertex, the node that stands for all beneath it.
  std::vector<Index> tops(tree.vertices(), no_index);
  for (Index t = 1; t < tree.terminals(); ++t)
    nodes_[tops[t] = node_of_sink(t - 1)] = {tree.points[t], tree.weights[t]};
  const std::vector<Edge> descent = descent_from(0, adjacency(tree.vertices(), tree.edges));
  Index junction = 0;
  for (std::size_t i = descent.size(); i-- > 1;) {
    const auto [parent, v] = descent[i];
    if (tops[v] == no_index) continue;
    if (const Index other = std::exchange(tops[parent], tops[v]); other != no_index) {
      tops[parent] = nodes_[other].parent = nodes_[tops[v]].parent = junction += 2;
      nodes_[junction] = {.at = tree.points[parent], .children = {other, tops[v]}};
    }
  }
  nodes_[0] = {.children = {tops[0], no_index}, .sinks = no_index};
  nodes_[tops[0]].parent = 0;
  refresh();
}

Tree3 BinaryTree::on_sites(const Tree3& sites, std::span<const Index> terminals) const {
  Tree3 tree = sites.bare();
  const auto number = [&](Index v) {
    return is_junction(v) ? tree.terminals() + v / 2 - 1 : (v == 0 ? 0 : terminals[v / 2]);
  };
  for (Index v = 1; v < size(); ++v) {
    if (is_junction(v)) tree.points.push_back(nodes_[v].at);
    tree.edges.push_back({number(nodes_[v].parent), number(v)});
  }
  return tree;
}

void BinaryTree::refine(std::span<const Split> splits) {
  const Index before = size();
  for (const Split& split : splits.subspan(sinks())) {
    const Index junction = size();
    const Index kept = node_of_sink(split.divided);
    nodes_.push_back({.at = nodes_[kept].at, .children = {kept, junction + 1}});
    nodes_.push_back({.at = split.added.at, .flow = split.added.demand, .parent = junction});
    hang(junction, nodes_[kept].parent, kept);
    nodes_[kept] = {.at = split.kept.at, .flow = split.kept.demand, .parent = junction};
  }
  refresh();
  for (Index junction = before; junction < size(); junction += 2) place(junction);
  keep();
}

void BinaryTree::apply(const Move& move) {
  const Index junction = nodes_[move.top].parent;
  const Index left_behind = sibling(move.top);
  Index above = nodes_[junction].parent;
  moved_ = {junction, move.top, left_behind, above};
  hang(left_behind, above, junction);
  measure(left_behind);
  if (move.entry != move.top) reverse(move);
  hang(junction, nodes_[move.target].parent, move.target);
  hang(move.target, junction, left_behind);
  // The flows change on the two ways up, until those meet. The old counts of sinks tell which way is behind.
  nodes_[junction].sinks = nodes_[move.target].sinks;
  for (Index v = junction; v != above;) {
    Index& lower = nodes_[v].sinks < nodes_[above].sinks ? v : above;
    add_up(lower);
    lower = nodes_[lower].parent;
  }
  if (above != 0) add_up(above);
  place(junction);
}

void BinaryTree::reverse(const Move& move) {
  const Index first = nodes_[move.entry].parent;
  Index below = move.entry;
  Index v = first;
  Index next = nodes_[v].parent;
  while (next != move.top) {
    const Index after = nodes_[next].parent;
    hang(next, v, below);
    below = std::exchange(v, std::exchange(next, after));
  }
  const Index other = nodes_[move.top].children[0] ^ nodes_[move.top].children[1] ^ v;
  hang(other, v, below);
  moved_.insert(moved_.end(), {other, v});
  edit(move.top).children = {move.entry, first};
  nodes_[move.top].at = move.entered_at;
  edit(move.entry).parent = edit(first).parent = move.top;
  measure(move.entry);
  measure(other);
  for (; v != move.top; v = nodes_[v].parent) {
    add_up(v);
    measure(v);
  }
}

void BinaryTree::settle(int reach) {
  for (const Index v : moved_) place_round(v, no_index, reach);
}

void BinaryTree::keep() {
  journal_.clear();
  kept_cost_ = cost_;
}

void BinaryTree::undo() {
  for (; !journal_.empty(); journal_.pop_back()) nodes_[journal_.back().first] = journal_.back().second;
  cost_ = kept_cost_;
}

void BinaryTree::relax(SpaceRelaxer& relaxer, double precision) {
  const std::vector<Index> order = descent();
  std::vector<Index> rank(size());
  std::vector<SpaceRelaxer::Node> rows{{}};
  rows.reserve(size());
  for (const Index v : std::span(order).subspan(1)) {
    rank[v] = static_cast<Index>(rows.size());
    rows.push_back({nodes_[v].at, rank[nodes_[v].parent], is_junction(v), nodes_[v].price});
  }
  relaxer.relax(rows, {precision});
  for (const Index v : order) nodes_[v].at = rows[rank[v]].at;
  refresh();
  // Newton's method only comes near a neighbour, and this lands on it.
  for (const Index v : order) {
    if (is_junction(v)) place(v);
  }
  keep();
}

void BinaryTree::hang(Index child, Index parent, Index in_place_of) {
  auto& children = edit(parent).children;
  assert(children[0] == in_place_of || children[1] == in_place_of);
  (children[0] == in_place_of ? children[0] : children[1]) = child;
  edit(child).parent = parent;
}

void BinaryTree::measure(Index v) {
  Node& node = edit(v);
  const double length = distance(node.at, nodes_[node.parent].at);
  cost_ += node.price * (length - node.length);
  node.length = length;
}

void BinaryTree::add_up(Index junction) {
  Node& node = edit(junction);
  const auto [left, right] = node.children;
  node.sinks = nodes_[left].sinks + nodes_[right].sinks;
  node.flow = nodes_[left].flow + nodes_[right].flow;
  const double price = (*price_)(node.flow);
  cost_ += (price - node.price) * node.length;
  node.price = price;
}

void BinaryTree::place(Index junction) {
  const Node& node = nodes_[junction];
  const auto [left, right] = node.children;
  const Point3 at = Junction({nodes_[node.parent].at, node.price}, {nodes_[left].at, nodes_[left].price},
                             {nodes_[right].at, nodes_[right].price})
                        .place();
  edit(junction).at = at;
  for (const Index v : {junction, left, right}) measure(v);
}

void BinaryTree::place_round(Index v, Index from, int reach) {
  if (!is_junction(v)) return;
  place(v);
  if (reach == 0) return;
  for (const Index next : {nodes_[v].parent, nodes_[v].children[0], nodes_[v].children[1]}) {
    if (next != from) place_round(next, v, reach - 1);
  }
}

std::vector<Index> BinaryTree::descent() const {
  std::vector<Index> order{0, nodes_[0].children[0]};
  order.reserve(size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (is_junction(order[i]))
      order.insert(order.end(), nodes_[order[i]].children.begin(), nodes_[order[i]].children.end());
  }
  assert(order.size() == size());
  return order;
}

void BinaryTree::refresh() {
  const std::vector<Index> order = descent();
  cost_ = 0;
  for (std::size_t i = order.size(); i-- > 1;) {
    Node& node = nodes_[order[i]];
    if (const auto [left, right] = node.children; is_junction(order[i])) {
      node.sinks = nodes_[left].sinks + nodes_[right].sinks;
      node.flow = nodes_[left].flow + nodes_[right].flow;
    }
    node.price = (*price_)(node.flow);
    node.length = distance(node.at, nodes_[node.parent].at);
    cost_ += node.cost();
  }
  keep();
}

}  // namespace wsmt::flows
