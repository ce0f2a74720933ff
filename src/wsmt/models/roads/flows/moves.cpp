#include "wsmt/models/roads/flows/moves.hpp"

#include "wsmt/models/roads/flows/tuning.hpp"

namespace wsmt::roads {

std::size_t Rejoiner::try_above(Index terminal, double temperature, double usual) {
  ++move_;
  visits_ = 1;
  Index entry = terminal;
  while (tree_[entry].parent != 0 && random_.chance(tuning::chance_to_climb)) entry = tree_[entry].parent;
  const double within = choose_cut(entry);
  const double price = tree_.price(tree_[top_].load);
  const double saving = price * free_way();
  temperature *= std::pow(price / usual, tuning::power_of_price);
  const double reach = tuning::most_temperatures * temperature;
  const double farthest = (saving * (1 + tuning::detour * random_.allowance(1)) + reach - within) / price;
  // Each path draws an allowance of its own, and the one that stays most within it is taken.
  double least_excess = 0;
  std::pair<Index, graph::Arc> best{no_index, {}};
  queue_.clear();
  queue_.push(marks_[entry].distance = 0, entry);
  while (!queue_.empty()) {
    const auto [distance, v] = queue_.pop();
    if (distance > marks_[v].distance) continue;
    ++visits_;
    for (const graph::Arc& arc : tree_.graph().arcs(v)) {
      const double further = distance + arc.cost;
      Mark& mark = marks_[arc.to];
      if (further > farthest) continue;
      if (tree_.has(arc.to) && mark.freed != move_) {
        const double change = within + price * further - saving + change_at(arc.to);
        // The way that was cut comes out at 0, but for rounding.
        if (change >= least_excess + reach || std::abs(change) <= graph::rounding * saving) continue;
        if (const double excess = change - random_.allowance(temperature); excess < least_excess)
          std::tie(least_excess, best) = std::pair(excess, std::pair(v, arc));
      } else if (mark.reached != move_ || further < mark.distance) {
        std::tie(mark.reached, mark.distance, mark.back) =
            std::tuple(move_, further, graph::Arc{v, arc.edge, arc.cost});
        queue_.push(further, arc.to);
      }
    }
  }
  if (best.first != no_index) join(entry, best.first, best.second);
  return visits_;
}

double Rejoiner::choose_cut(Index entry) {
  top_ = entry;
  if (!random_.chance(tuning::share_of_reversals)) return 0;
  // A top that serves no more than the vertex beneath it would be left as a dead end.
  auto steps = static_cast<int>(std::exp2(tuning::octaves_of_reversal * random_.uniform()));
  for (Index v = tree_[entry].parent; v != 0 && steps-- > 0; v = tree_[v].parent) {
    if (tree_[v].load.sinks > tree_[top_].load.sinks) top_ = v;
  }
  double change = 0;
  for (Index v = entry; v != top_; v = tree_[v].parent, ++visits_)
    change += (tree_.price(tree_[top_].load - tree_[v].load) - tree_.price(tree_[v].load)) * tree_[v].length;
  return change;
}

double Rejoiner::free_way() {
  marks_[top_].priced = move_;
  marks_[top_].change = infinity;
  double length = tree_[top_].length;
  for (front_ = tree_[top_].parent; tree_[front_].load.sinks == tree_[top_].load.sinks; front_ = tree_[front_].parent) {
    marks_[front_].freed = move_;
    length += tree_[front_].length;
  }
  marks_[front_].priced = move_;
  marks_[front_].change = 0;
  return length;
}

void Rejoiner::advance() {
  const RootedTree::Node& node = tree_[front_];
  const double change =
      marks_[front_].change + (tree_.price(node.load - tree_[top_].load) - tree_.price(node.load)) * node.length;
  front_ = node.parent;
  marks_[front_].priced = move_;
  marks_[front_].change = change;
  ++visits_;
}

// The way up from the cut is priced only as far as the target's may meet it, which the counts of sinks tell.
double Rejoiner::change_at(Index target) {
  for (Index v = target;; v = tree_[v].parent) {
    while (marks_[v].priced != move_ && tree_[front_].load.sinks <= tree_[v].load.sinks) advance();
    if (marks_[v].priced == move_) break;
    unpriced_.push_back(v);
  }
  for (; !unpriced_.empty(); unpriced_.pop_back(), ++visits_) {
    const RootedTree::Node& node = tree_[unpriced_.back()];
    Mark& mark = marks_[unpriced_.back()];
    mark.priced = move_;
    mark.change = marks_[node.parent].change;
    if (mark.change < infinity)
      mark.change += (tree_.price(node.load + tree_[top_].load) - tree_.price(node.load)) * node.length;
  }
  return marks_[target].change;
}

void Rejoiner::join(Index entry, Index last, const graph::Arc& arc) {
  path_ = {arc};
  for (Index v = last; v != entry; v = marks_[v].back.to)
    path_.push_back({v, marks_[v].back.edge, marks_[v].back.cost});
  std::ranges::reverse(path_);
  tree_.rejoin(top_, entry, path_);
}

}  // namespace wsmt::roads
