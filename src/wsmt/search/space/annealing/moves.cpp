#include "wsmt/search/space/annealing/moves.hpp"

#include "wsmt/search/space/tuning.hpp"

namespace wsmt::space {

bool Mover::try_move(Index one, Index other, double allowance) {
  const Edge first = edge_near(one);
  const Edge second = edge_near(other);
  if (ordered(first) == ordered(second)) return false;
  const tuning::Moves& moves = is_weighted_ ? tuning::at_unequal_weights : tuning::at_equal_weights;
  return random_.chance(moves.share_of_exchanges) ? exchange(first, second, allowance)
                                                  : reattach(first, second, allowance);
}

Edge Mover::edge_near(Index terminal) {
  const auto any_from = [&](Index v) { return tree_.around(v)[random_.below(tree_.around(v).size())]; };
  Edge edge{terminal, any_from(terminal)};
  while (!tree_.is_terminal(edge.b) && random_.chance(tuning::chance_to_walk_on)) edge = {edge.b, any_from(edge.b)};
  return random_.chance(0.5) ? edge : Edge{edge.b, edge.a};
}

double Mover::saving_of(Edge edge) const {
  double saving = tree_.cost(edge.a, edge.b);
  for (const auto& [end, gone] : {edge, Edge{edge.b, edge.a}}) {
    if (tree_.is_terminal(end)) continue;
    const std::span<const Index> around = tree_.around(end);
    const Index a = around[0] == gone ? around[2] : around[0];
    const Index b = around[1] == gone ? around[2] : around[1];
    saving += tree_.weight(end) * (tree_.length(end, a) + tree_.length(end, b) - tree_.length(a, b));
  }
  return saving;
}

// A new edge between components of different weights makes one of them lighter, which no estimate covers.
bool Mover::is_promising(double added, Edge cut, double allowance, Edge ends) const {
  const auto is_lightened = [&](Index v, Index by) {
    return !tree_.is_terminal(v) && tree_.weight(v) > tree_.weight(by);
  };
  if (is_lightened(ends.a, ends.b) || is_lightened(ends.b, ends.a)) return true;
  const double slack = tree_.metric().is_euclidean() ? tuning::slack_of_estimate : tuning::slack_where_ways_wind;
  return added < saving_of(cut) + slack * tree_.cost(cut.a, cut.b) + allowance;
}

Index Mover::lighter_end(Edge edge) const { return tree_.weight(edge.a) < tree_.weight(edge.b) ? edge.a : edge.b; }

double Mover::detour(Edge edge, Point3 by, double weight) const {
  const auto cost_to = [&](Index end) {
    return edge_cost(tree_.is_terminal(end) ? tree_.weight(end) : weight, weight, tree_.metric()(tree_.at(end), by));
  };
  return cost_to(edge.a) + cost_to(edge.b) - tree_.cost(edge.a, edge.b);
}

bool Mover::reattach(Edge moved, Edge onto, double allowance) {
  const auto [left, kept] = moved;
  if (onto.a == kept || onto.b == kept) return false;
  if (!tree_.is_terminal(left) && (onto.a == left || onto.b == left)) return false;
  const Point3 at = place_on(onto, tree_.at(kept));
  const Index lighter = lighter_end(onto);
  const double weight = std::min(tree_.weight(kept), tree_.weight(lighter));
  const double added =
      edge_cost(tree_.weight(kept), weight, tree_.metric()(at, tree_.at(kept))) + detour(onto, at, weight);
  if (!is_promising(added, moved, allowance, {kept, lighter})) return false;
  tree_.find_path(kept, onto.a, path_);
  if (path_[1] != left) return false;
  const ChangingTree::Mark before = tree_.mark();
  const Index end = end_on(onto, at);
  tree_.cut(left, kept);
  tree_.join(kept, end);
  straighten(moved);
  return settle(before, allowance);
}

bool Mover::exchange(Edge one, Edge other, double allowance) {
  tree_.find_path(one.a, other.a, path_);
  std::span<const Index> path = path_;
  if (path.size() > 1 && path[1] == one.b) path = path.subspan(1);
  if (path.size() > 1 && path[path.size() - 2] == other.b) path = path.first(path.size() - 1);
  if (path.size() < 2) return false;
  Edge cut;
  double best = -1;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double own = tree_.cost(path[i - 1], path[i]) * (1 + tuning::noise_of_cut * random_.uniform());
    if (own > best) std::tie(best, cut) = std::pair(own, Edge{path[i - 1], path[i]});
  }
  const Point3 first = place_on(one, place_on(other, 0.5 * (tree_.at(one.a) + tree_.at(one.b))));
  const Point3 second = place_on(other, first);
  const Edge lighter{lighter_end(one), lighter_end(other)};
  const double weight = tree_.weight(lighter_end(lighter));
  const double added =
      weight * tree_.metric()(first, second) + detour(one, first, weight) + detour(other, second, weight);
  if (!is_promising(added, cut, allowance, lighter)) return false;
  const ChangingTree::Mark before = tree_.mark();
  const Edge ends{end_on(one, first), end_on(other, second)};
  tree_.cut(cut.a, cut.b);
  tree_.join(ends.a, ends.b);
  straighten(cut);
  return settle(before, allowance);
}

Point3 Mover::place_on(Edge edge, Point3 towards) {
  if (is_weighted_ && tree_.is_terminal(edge.a) && random_.chance(tuning::chance_of_plain_edge))
    return tree_.at(edge.a);
  return fermat_point(towards, tree_.at(edge.a), tree_.at(edge.b));
}

Index Mover::end_on(Edge edge, Point3 at) {
  for (const Index end : {edge.a, edge.b}) {
    if (tree_.is_terminal(end) && at == tree_.at(end) && tree_.metric().is_euclidean()) return end;
  }
  return tree_.subdivide(edge, at);
}

void Mover::straighten(Edge cut) {
  for (const Index end : {cut.a, cut.b}) {
    if (!tree_.is_terminal(end) && tree_.around(end).size() == 2) tree_.merge(end, tree_.around(end)[0]);
  }
}

bool Mover::settle(ChangingTree::Mark since, double allowance) {
  const double limit = since.cost + allowance;
  const bool is_kept = is_weighted_ ? settler_.settle_wholly(since, limit)
                                    : settler_.settle_roughly(since, tuning::reach_of_trial, limit);
  if (!is_kept) tree_.undo(since);
  if (is_kept && !is_weighted_) {
    const ChangingTree::Mark rough = tree_.mark();
    settler_.settle_roughly(since, tuning::reach_of_move, infinity);
    if (tree_.cost() > rough.cost) tree_.undo(rough);
  }
  return is_kept;
}

}  // namespace wsmt::space
