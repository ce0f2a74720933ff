#include "wsmt/search/space/annealing/changing_tree.hpp"

#include <cassert>
#include <tuple>
#include <utility>

namespace wsmt::space {

ChangingTree::ChangingTree(const Tree3& tree, const Metric& metric)
    : metric_(metric),
      terminals_(tree.terminals()),
      vertices_(2 * std::size_t{terminals_} + 4),  // a move adds its Steiner points before it removes any
      upward_(vertices_.size()) {
  assert(tree.vertices() <= 2 * terminals_);
  const std::vector<double> weights = weights_of_vertices(tree.weights, tree.vertices(), tree.edges);
  for (Index v = 0; v < tree.vertices(); ++v) vertices_[v] = {tree.points[v], weights[v]};
  for (Index v = capacity(); v-- > tree.vertices();) unused_.push_back(v);
  for (const auto [a, b] : tree.edges) join(a, b);
  forget();
}

Tree3 ChangingTree::snapshot() const {
  Tree3 tree;
  std::vector<Index> numbers(capacity());
  for (Index v = 0; v < capacity(); ++v) {
    if (!is_terminal(v) && around(v).empty()) continue;
    numbers[v] = tree.vertices();
    tree.points.push_back(at(v));
    if (is_terminal(v)) tree.weights.push_back(weight(v));
    for (const Index other : around(v)) {
      if (other < v) tree.edges.push_back({numbers[other], numbers[v]});
    }
  }
  return tree;
}

void ChangingTree::link(Index a, Index b) {
  vertices_[a].around.push_back(b);
  vertices_[b].around.push_back(a);
}

void ChangingTree::unlink(Index a, Index b) {
  for (const auto& [from, to] : {Edge{a, b}, Edge{b, a}}) {
    auto& own = vertices_[from].around;
    *std::ranges::find(own, to) = own.back();
    own.pop_back();
  }
}

void ChangingTree::join(Index a, Index b) {
  link(a, b);
  cost_ += cost(a, b);
  log_.push_back({Kind::join, {a, b}});
}

void ChangingTree::cut(Index a, Index b) {
  unlink(a, b);
  cost_ -= cost(a, b);
  log_.push_back({Kind::cut, {a, b}});
}

void ChangingTree::place(Index steiner, Point3 at, double weight) {
  Vertex& vertex = vertices_[steiner];
  log_.push_back({Kind::place, {steiner}, vertex.at, vertex.weight});
  double change = 0;
  for (const Index v : vertex.around) change -= cost(steiner, v);
  vertex.at = at;
  vertex.weight = weight;
  for (const Index v : vertex.around) change += cost(steiner, v);
  cost_ += change;
}

Index ChangingTree::subdivide(Edge edge, Point3 at) {
  const Index steiner = unused_.back();
  unused_.pop_back();
  log_.push_back({Kind::add, {steiner}});
  place(steiner, at, std::min(weight(edge.a), weight(edge.b)));
  cut(edge.a, edge.b);
  join(steiner, edge.a);
  join(steiner, edge.b);
  return steiner;
}

void ChangingTree::merge(Index steiner, Index into) {
  while (!around(steiner).empty()) {
    const Index v = around(steiner).back();
    cut(steiner, v);
    if (v == into) continue;
    if (std::ranges::count(around(steiner), into) > 0) cut(steiner, into);
    join(v, into);
  }
  unused_.push_back(steiner);
  log_.push_back({Kind::remove, {steiner}});
}

void ChangingTree::undo(Mark mark) {
  for (; log_.size() > mark.changes; log_.pop_back()) {
    const auto& [kind, ends, old_at, old_weight] = log_.back();
    if (log_.size() <= known_ && kind <= Kind::cut) change_parents(ends, kind == Kind::cut);
    if (kind == Kind::join) unlink(ends.a, ends.b);
    if (kind == Kind::cut) link(ends.a, ends.b);
    if (kind == Kind::place) std::tie(vertices_[ends.a].at, vertices_[ends.a].weight) = std::pair(old_at, old_weight);
    if (kind == Kind::add) unused_.push_back(ends.a);
    if (kind == Kind::remove) unused_.pop_back();
  }
  known_ = std::min(known_, log_.size());
  cost_ = mark.cost;
}

void ChangingTree::forget() {
  catch_up();
  log_.clear();
  known_ = 0;
}

void ChangingTree::catch_up() {
  for (; known_ < log_.size(); ++known_) {
    if (const Change& change = log_[known_]; change.kind <= Kind::cut)
      change_parents(change.ends, change.kind == Kind::join);
  }
}

// Of two trees that are joined, that whose root is nearer is hung from the new edge.
void ChangingTree::change_parents(Edge edge, bool joins) {
  const auto parent = [&](Index v) -> Index& { return upward_[v].parent; };
  if (!joins) {
    parent(parent(edge.a) == edge.b ? edge.a : edge.b) = no_index;
    return;
  }
  Edge top = edge;
  while (parent(top.a) != no_index && parent(top.b) != no_index) top = {parent(top.a), parent(top.b)};
  auto [v, above] = parent(top.a) == no_index ? edge : Edge{edge.b, edge.a};
  while (v != no_index) above = std::exchange(v, std::exchange(parent(v), above));
}

void ChangingTree::find_path(Index from, Index to, std::vector<Index>& path) {
  catch_up();
  if (++stamp_ == 0) {
    for (Upward& own : upward_) own.stamp = 0;
    stamp_ = 1;
  }
  Index meeting = from;
  for (Index other = to; meeting == no_index || std::exchange(upward_[meeting].stamp, stamp_) != stamp_;)
    meeting = std::exchange(other, meeting == no_index ? no_index : upward_[meeting].parent);
  path.clear();
  for (Index v = from; v != meeting; v = upward_[v].parent) path.push_back(v);
  path.push_back(meeting);
  const auto first_half = std::ssize(path);
  for (Index v = to; v != meeting; v = upward_[v].parent) path.push_back(v);
  std::reverse(path.begin() + first_half, path.end());
}

}  // namespace wsmt::space
