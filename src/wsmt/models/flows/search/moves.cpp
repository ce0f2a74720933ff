#include "wsmt/models/flows/search/moves.hpp"

#include <tuple>

#include "wsmt/models/flows/search/junction.hpp"
#include "wsmt/models/flows/search/tuning.hpp"

namespace wsmt::flows {

void Mover::trace(Index from, Index to) {
  up_.clear();
  down_.clear();
  while (from != to) {
    if (tree_[from].sinks < tree_[to].sinks) {
      up_.push_back(from);
      from = tree_[from].parent;
    } else {
      down_.push_back(to);
      to = tree_[to].parent;
    }
  }
}

double Mover::enter(BinaryTree::Move& move, Point3 aim) const {
  const TabledPrice& price = tree_.price();
  const BinaryTree::Node& top = tree_[move.top];
  const BinaryTree::Node& entry = tree_[move.entry];
  const Pull lower{entry.at, entry.price};
  const Pull upper{tree_[entry.parent].at, price(top.flow - entry.flow)};
  move.entered_at = Junction({aim, top.price}, lower, upper).place();
  double change = lower.tension * distance(lower.to, move.entered_at) +
                  upper.tension * distance(upper.to, move.entered_at) - entry.cost();
  Index v = entry.parent;
  for (; tree_[v].parent != move.top; v = tree_[v].parent)
    change += (price(top.flow - tree_[v].flow) - tree_[v].price) * tree_[v].length;
  const BinaryTree::Node& other = tree_[tree_.sibling(v)];
  return change + other.price * distance(other.at, tree_[v].at) - other.cost() - tree_[v].cost();
}

template <class Weigh>
void Mover::estimate(const BinaryTree::Move& move, std::span<const Index> above, double change, double hopeless,
                     Weigh weigh) const {
  const TabledPrice& price = tree_.price();
  const BinaryTree::Node& top = tree_[move.top];
  const Pull branch{move.entry == move.top ? top.at : move.entered_at, top.price};
  // On the way up, the flow of the branch is gone as far as the target.
  const auto weigh_above = [&](Index v) {
    const BinaryTree::Node& node = tree_[v];
    const double lowered = price(node.flow - top.flow);
    weigh(v, change + Junction(branch, {node.at, lowered}, {tree_[node.parent].at, node.price}).cost() - node.cost());
    return (lowered - node.price) * node.length;
  };
  if (!above.empty()) {
    for (const Index v : above.subspan(1)) change += weigh_above(v);
    weigh_above(tree_[above.back()].parent);
  }
  // On the way down it is added.
  for (std::size_t i = down_.size(); i-- > 0 && change < hopeless;) {
    const BinaryTree::Node& node = tree_[down_[i]];
    const bool is_left_behind = node.parent == top.parent;
    const Pull upper{tree_[is_left_behind ? tree_[top.parent].parent : node.parent].at, price(node.flow + top.flow)};
    const double length = is_left_behind ? distance(node.at, upper.to) : node.length;
    if (!is_left_behind || move.entry != move.top)
      weigh(down_[i], change + Junction(branch, {node.at, node.price}, upper).cost() - node.price * length);
    change += (upper.tension - node.price) * length;
  }
}

void Mover::try_between(Index sink, Index other, double temperature) {
  trace(sink, other);
  const Index cut = random_.below(up_.size());
  BinaryTree::Move move{up_[cut], up_[cut]};
  const BinaryTree::Node& junction = tree_[tree_[move.top].parent];
  const BinaryTree::Node& left_behind = tree_[tree_.sibling(move.top)];
  const double saving = tree_[move.top].cost() + junction.cost() + left_behind.cost() -
                        left_behind.price * distance(left_behind.at, tree_[junction.parent].at);
  double change = -saving;
  if (cut >= 2 && random_.chance(tuning::share_of_reversals)) {
    move.entry = up_[random_.below(cut - 1)];
    change += enter(move, tree_[other].at);
  }
  // Each target draws an allowance of its own, and the one that exceeds it least is tried.
  const double reach = tuning::most_temperatures * temperature;
  double least_excess = tuning::slack_of_estimate * saving;
  double allowance = 0;
  estimate(move, std::span(up_).subspan(cut + 1), change, least_excess + reach, [&](Index target, double estimated) {
    if (estimated >= least_excess + reach) return;
    if (const double drawn = random_.allowance(temperature); estimated - drawn < least_excess)
      std::tie(move.target, least_excess, allowance) = std::tuple(target, estimated - drawn, drawn);
  });
  if (move.target != no_index) try_out(move, allowance);
}

void Mover::try_out(const BinaryTree::Move& move, double allowance) {
  const double limit = tree_.cost() + allowance;
  tree_.apply(move);
  tree_.settle(0);
  for (int i = 0; i < tuning::most_settlings && tree_.cost() > limit; ++i) {
    const double before = tree_.cost();
    tree_.settle(1);
    if (tree_.cost() - tuning::hope * (before - tree_.cost()) > limit) break;
  }
  tree_.cost() <= limit ? tree_.keep() : tree_.undo();
}

}  // namespace wsmt::flows
