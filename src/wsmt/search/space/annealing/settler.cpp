#include "wsmt/search/space/annealing/settler.hpp"

#include <optional>

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/search/space/tuning.hpp"

namespace wsmt::space {

Settler::Settler(ChangingTree& tree)
    : tree_(tree), relaxer_(SpaceRelaxer::of(tree.metric())), states_(tree.capacity(), State::fixed) {}

void Settler::gather(ChangingTree::Mark since, int reach) {
  for (const Index v : free_) states_[v] = State::fixed;
  free_.clear();
  const auto add = [&](Index v) { make_free(v); };
  tree_.for_ends_joined_since(since, add);
  for (std::size_t done = 0; reach > 0 && done < free_.size(); --reach) {
    for (const std::size_t end = free_.size(); done < end; ++done)
      std::ranges::for_each(tree_.around(free_[done]), add);
  }
  lay_out_all();
}

void Settler::make_free(Index v) {
  if (tree_.is_terminal(v) || states_[v] != State::fixed || tree_.around(v).empty()) return;
  states_[v] = State::free;
  free_.push_back(v);
}

void Settler::lay_out_all() {
  nodes_.assign(1, {});
  sources_.assign(1, {});
  for (const Index v : free_) {
    for (const Index root : tree_.around(v)) {
      if (states_[v] == State::free && states_[root] == State::fixed) lay_out(root, v);
    }
  }
}

void Settler::lay_out(Index root, Index first) {
  const Point3 origin = tree_.at(root);
  const auto add = [&](Index v, std::size_t parent) {
    nodes_.push_back({tree_.at(v) - origin, static_cast<Index>(parent), states_[v] == State::free});
    sources_.push_back({v, root});
    if (states_[v] == State::free) states_[v] = State::laid_out;
  };
  std::size_t i = nodes_.size();
  for (add(first, 0); i < nodes_.size(); ++i) {
    if (!nodes_[i].is_free) continue;
    for (const Index v : tree_.around(sources_[i].vertex)) {
      if (v != root && states_[v] != State::laid_out) add(v, i);
    }
  }
}

double Settler::gathered_length() const {
  double length = 0;
  for (const SpaceRelaxer::Node& node : std::span(nodes_).subspan(1))
    length += tree_.metric()(node.at, nodes_[node.parent].at);
  return length;
}

void Settler::take_places(bool reweighs) {
  double least = 0;
  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    const auto [v, root] = sources_[i];
    if (nodes_[i].parent == 0) least = tree_.weight(root);
    for (std::size_t k = i + 1; reweighs && nodes_[i].parent == 0 && k < nodes_.size() && nodes_[k].parent != 0; ++k)
      least = nodes_[k].is_free ? least : std::min(least, tree_.weight(sources_[k].vertex));
    if (nodes_[i].is_free) tree_.place(v, tree_.at(root) + nodes_[i].at, reweighs ? least : tree_.weight(v));
  }
}

bool Settler::has_even_weights() const {
  return std::ranges::all_of(free_, [&](Index v) {
    return std::ranges::all_of(tree_.around(v), [&](Index other) {
      return tree_.is_terminal(other) ? tree_.weight(other) >= tree_.weight(v) : tree_.weight(other) == tree_.weight(v);
    });
  });
}

bool Settler::land(double allowance) {
  bool has_landed = false;
  for (const Index steiner : free_) {
    const auto length_from = [&](Index from) {
      double sum = 0;
      for (const Index v : tree_.around(steiner)) sum += tree_.length(from, v);
      return sum;
    };
    const double limit = length_from(steiner) * (1 + allowance);
    const std::span<const Index> around = tree_.around(steiner);
    const auto found =
        std::ranges::find_if(around, [&](Index v) { return tree_.is_terminal(v) && length_from(v) <= limit; });
    if (found == around.end()) continue;
    tree_.merge(steiner, *found);
    has_landed = true;
  }
  return has_landed;
}

// Where ways wind, the angle does not tell whether a Steiner point gains, so one is tried in any case.
void Settler::shed(Index terminal) {
  const Point3 from = tree_.at(terminal);
  const std::span<const Index> around = tree_.around(terminal);
  double highest = tree_.metric().is_euclidean() ? tuning::cosine_to_shed : -infinity;
  std::optional<Edge> ends;
  for (std::size_t i = 1; i < around.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      const double own = cosine(tree_.at(around[i]) - from, tree_.at(around[k]) - from);
      if (own > highest) std::tie(highest, ends) = std::pair(own, Edge{around[i], around[k]});
    }
  }
  if (!ends) return;
  const Index steiner = tree_.subdivide({terminal, ends->a}, fermat_point(from, tree_.at(ends->a), tree_.at(ends->b)));
  tree_.cut(terminal, ends->b);
  tree_.join(steiner, ends->b);
}

bool Settler::settle_roughly(ChangingTree::Mark since, int reach, double limit) {
  const auto shed_at_ends = [&] {
    std::ranges::sort(ends_);
    ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
    for (const Index v : ends_) {
      if (tree_.is_terminal(v)) shed(v);
    }
    ends_.clear();
  };
  tree_.for_ends_joined_since(since, [&](Index v) { ends_.push_back(v); });
  shed_at_ends();
  gather(since, reach);
  if (free_.empty()) return tree_.cost() < limit;
  const double give_up_at = gathered_length() + limit - tree_.cost();
  const double precision = limit < infinity ? tuning::precision_of_trial : tuning::precision_of_move;
  const double slack = tuning::slack_of_trial * give_up_at / static_cast<double>(nodes_.size());
  if (relaxer_->relax(nodes_, {precision, give_up_at + slack}).upper > give_up_at + slack) return false;
  take_places(false);
  land(tuning::allowance_to_land);
  if (!tree_.metric().is_euclidean()) return tree_.cost() < limit;
  for (const Source& source : std::span(sources_).subspan(1)) ends_.insert(ends_.end(), {source.vertex, source.root});
  shed_at_ends();
  return tree_.cost() < limit;
}

void Settler::settle_all() {
  gather(tree_.mark(), 0);
  for (Index v = 0; v < tree_.capacity(); ++v) {
    // One component at a time, as each has a scale of its own.
    free_.clear();
    make_free(v);
    for (std::size_t done = 0; done < free_.size();) {
      for (const Index next : tree_.around(free_[done++])) make_free(next);
    }
    if (free_.empty()) continue;
    lay_out_all();
    relaxer_->relax(nodes_, {});
    take_places(false);
    land(tolerance::gain);
  }
  std::ranges::fill(states_, State::fixed);
}

bool Settler::is_hopeless(ChangingTree::Mark since, double limit) {
  gather(since, tuning::reach_of_trial);
  if (free_.empty() || !has_even_weights()) return false;
  const double unit = gathered_length() / static_cast<double>(nodes_.size());
  relaxer_->relax(nodes_, {tuning::precision_of_trial});
  take_places(false);
  double heaviest = 0;
  for (const Source& source : std::span(sources_).subspan(1))
    heaviest = std::max(heaviest, tree_.weight(source.vertex));
  return tree_.cost() > limit + tuning::slack_at_unequal_weights * unit * heaviest;
}

bool Settler::settle_wholly(ChangingTree::Mark since, double limit) {
  if (is_hopeless(since, limit)) return false;
  do {
    gather(since, std::numeric_limits<int>::max());
    if (free_.empty()) break;
    if (free_.size() > tuning::most_weighted_points) return false;
    relaxer_->relax(nodes_, {tuning::precision_at_unequal_weights});
    take_places(true);
  } while (land(tuning::allowance_to_land));
  // Two Steiner points that have met are not at rest.
  const double shortest = tuning::shortest_inner_edge * gathered_length() / static_cast<double>(nodes_.size());
  return tree_.cost() < limit && std::ranges::none_of(nodes_, [&](const SpaceRelaxer::Node& node) {
           return node.is_free && node.parent != 0 && distance(node.at, nodes_[node.parent].at) < shortest;
         });
}

}  // namespace wsmt::space
