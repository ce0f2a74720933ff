#include "wsmt/graph/dual_ascent.hpp"

#include <optional>
#include <utility>

#include "wsmt/graph/queue.hpp"
#include "wsmt/graph/tuning.hpp"

namespace wsmt::graph {
namespace {

std::size_t inwards(Index v, const Arc& arc) { return std::size_t{2} * arc.edge + (v > arc.to ? 1 : 0); }
std::size_t outwards(Index v, const Arc& arc) { return inwards(v, arc) ^ 1U; }

/// A terminal is active until arcs of reduced cost 0 lead to it from the root or from another active one. Raising the
/// duals of its cuts, one after the other, is Dijkstra's algorithm backwards from it on the reduced costs.
class Ascent {
 public:
  Ascent(const Graph& graph, Index root)
      : graph_(graph), dual_{root}, distances_(graph.vertices(), infinity), states_(graph.vertices()) {
    dual_.reduced_costs.reserve(std::size_t{2} * graph.edge_count());
    for (const double cost : graph.costs()) dual_.reduced_costs.insert(dual_.reduced_costs.end(), 2, cost);
    for (const Index t : graph.terminals()) states_[t].is_active = true;
  }

  /// Small cuts go first, as they use up the fewest arcs.
  DualSolution run(const Monitor& monitor) {
    Queue waiting;
    for (const Index t : graph_.terminals()) {
      if (t != dual_.root) waiting.push(static_cast<double>(graph_.arcs(t).size()), t);
    }
    for (Index step = 0; !waiting.empty() && (step % 64 != 0 || !monitor.stopped()); ++step) {
      const Index t = waiting.pop().vertex;
      const std::optional cut = grow(t, waiting.empty() ? infinity : tuning::cut_growth * waiting.top().distance);
      lower_costs();
      states_[t].is_active = cut.has_value();
      if (cut) waiting.push(*cut, t);
    }
    return std::move(dual_);
  }

 private:
  struct State {
    bool is_active = false;
    bool is_inside = false;
    /// A terminal from which arcs of reduced cost 0 lead here, if one is known.
    Index source = no_index;
    /// The next on the way to the terminal that grows.
    Index next = no_index;
  };

  /// The active terminal that is known to lead to a vertex, or `no_index`. It spares searching the way again.
  Index active_source(Index v) {
    Index source = v;
    while (source != no_index && !states_[source].is_active) source = states_[source].source;
    while (source != no_index && v != source) v = std::exchange(states_[v].source, source);
    return source;
  }

  /// Returns whether the terminal is joined by way of this vertex.
  bool joins(Index terminal, Index v) {
    const Index source = active_source(v);
    if (source == no_index || source == terminal) return false;
    for (v = states_[v].next; v != no_index; v = states_[v].next) states_[v].source = source;
    return true;
  }

  /// Returns the number of arcs in the cut once that exceeds the limit, or nothing if the terminal is joined first.
  std::optional<double> grow(Index terminal, double limit) {
    radius_ = 0;
    double cut = 0;
    reach(terminal, 0, no_index);
    while (true) {
      while (!level_.empty()) {
        const Index v = level_.back();
        level_.pop_back();
        if (states_[v].is_inside) continue;
        if (joins(terminal, v)) return std::nullopt;
        // Every terminal round a hub would go through all its arcs, only to wait.
        if (const auto degree = static_cast<double>(graph_.arcs(v).size());
            degree > std::max(limit, tuning::hub_degree))
          return cut + degree;
        cut += take_in(v);
      }
      if (cut > limit) return cut;
      for (; queued_ < frontier_.size(); ++queued_) {
        if (const Index v = frontier_[queued_]; !states_[v].is_inside) queue_.push(distances_[v], v);
      }
      while (!queue_.empty() && states_[queue_.top().vertex].is_inside) queue_.pop();
      if (queue_.empty()) return std::nullopt;
      radius_ = queue_.top().distance;
      level_.push_back(queue_.pop().vertex);
    }
  }

  void reach(Index v, double distance, Index next) {
    states_[v].next = next;
    distances_[v] = distance;
    frontier_.push_back(v);
    if (distance == radius_) level_.push_back(v);
  }

  /// Returns the change in the number of arcs of the cut.
  int take_in(Index v) {
    states_[v].is_inside = true;
    inside_.push_back(v);
    int change = 0;
    for (const Arc& arc : graph_.arcs(v)) {
      change += states_[arc.to].is_inside ? -1 : 1;
      const double distance = radius_ + dual_.reduced_costs[inwards(v, arc)];
      if (distance < distances_[arc.to]) reach(arc.to, distance, v);
    }
    return change;
  }

  void lower_costs() {
    dual_.bound += radius_;
    for (const Index v : inside_) {
      states_[v].is_inside = false;
      if (distances_[v] == radius_) continue;
      for (const Arc& arc : graph_.arcs(v)) {
        double& cost = dual_.reduced_costs[inwards(v, arc)];
        const double until = std::min(distances_[arc.to], radius_);
        if (until > distances_[v])
          cost = distances_[v] + cost <= until ? 0 : std::max(0.0, cost - (until - distances_[v]));
      }
    }
    for (const Index v : frontier_) distances_[v] = infinity;
    inside_.clear();
    frontier_.clear();
    level_.clear();
    queue_.clear();
    queued_ = 0;
  }

  const Graph& graph_;
  DualSolution dual_;
  std::vector<double> distances_;
  std::vector<State> states_;
  double radius_ = 0;
  std::vector<Index> inside_;
  std::vector<Index> level_;  // at the radius, and yet to be taken in
  /// Each vertex whenever its distance has fallen. Most are then taken in at once, so they are queued only on demand.
  std::vector<Index> frontier_;
  std::size_t queued_ = 0;
  Queue queue_;
};

template <class Direction>
std::vector<double> reduced_distances(const Graph& graph, const DualSolution& dual, std::span<const Index> sources,
                                      Direction direction) {
  std::vector<double> distances(graph.vertices(), infinity);
  Queue queue;
  for (const Index v : sources) queue.push(distances[v] = 0, v);
  while (!queue.empty()) {
    const auto [distance, v] = queue.pop();
    if (distance > distances[v]) continue;
    for (const Arc& arc : graph.arcs(v)) {
      const double next = distance + dual.reduced_costs[direction(v, arc)];
      if (next < distances[arc.to]) queue.push(distances[arc.to] = next, arc.to);
    }
  }
  return distances;
}

}  // namespace

DualSolution dual_ascent(const Graph& graph, Index root, const Monitor& monitor) {
  return Ascent(graph, root).run(monitor);
}

std::vector<double> excess_costs(const Graph& graph, const DualSolution& dual) {
  std::vector<Index> leaves = graph.terminals();
  std::erase(leaves, dual.root);
  const std::vector<double> from_root = reduced_distances(graph, dual, {&dual.root, 1}, outwards);
  const std::vector<double> to_leaf = reduced_distances(graph, dual, leaves, inwards);
  std::vector<double> excess(graph.edge_count(), infinity);
  for (Index v = 0; v < graph.vertices(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.to == dual.root) continue;
      excess[arc.edge] =
          std::min(excess[arc.edge], from_root[v] + dual.reduced_costs[outwards(v, arc)] + to_leaf[arc.to]);
    }
  }
  return excess;
}

}  // namespace wsmt::graph
