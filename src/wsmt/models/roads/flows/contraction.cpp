#include "wsmt/models/roads/flows/contraction.hpp"

namespace wsmt::roads {
namespace {

/// What is left of a graph once its dead ends are cut off.
struct Core {
  Core(const graph::Graph& whole, std::span<const double> given, Index source)
      : demands(given.begin(), given.end()), is_terminal(given.size(), true), is_gone(whole.edge_count()) {
    demands.resize(whole.vertices());
    is_terminal.resize(whole.vertices());
    for (Index v = 0; v < whole.vertices(); ++v) degrees.push_back(whole.arcs(v).size());
    for (Index first = 0; first < whole.vertices(); ++first) {
      for (Index v = first; v != source && degrees[v] == 1;) {
        const graph::Arc arc = take_arc(whole, v);
        degrees[v] = 0;
        --degrees[arc.to];
        if (is_terminal[v]) forced.push_back(arc.edge);
        is_terminal[arc.to] = is_terminal[arc.to] || is_terminal[v];
        is_terminal[v] = false;
        demands[arc.to] += demands[v];
        v = arc.to;
      }
    }
  }

  /// One that is left at the vertex, and is gone then.
  graph::Arc take_arc(const graph::Graph& whole, Index v) {
    const graph::Arc arc =
        *std::ranges::find_if(whole.arcs(v), [&](const graph::Arc& own) { return !is_gone[own.edge]; });
    is_gone[arc.edge] = true;
    return arc;
  }

  std::vector<double> demands;
  std::vector<bool> is_terminal;
  std::vector<bool> is_gone;
  std::vector<std::size_t> degrees;
  std::vector<Index> forced;
};

}  // namespace

Contraction::Contraction(const graph::Graph& whole, std::span<const double> demands, Index source)
    : demands_{0}, part_of_(whole.edge_count(), no_index) {
  Core core(whole, demands, source);
  forced_ = std::move(core.forced);
  std::vector<Index> numbers(whole.vertices(), no_index);
  std::vector<Index> terminals{numbers[source] = 0};
  Index vertices = 1;
  for (Index v = 0; v < whole.vertices(); ++v) {
    if (v == source || (!core.is_terminal[v] && core.degrees[v] <= 2)) continue;
    numbers[v] = vertices++;
    if (!core.is_terminal[v]) continue;
    terminals.push_back(numbers[v]);
    demands_.push_back(core.demands[v]);
  }
  std::vector<Edge> edges;
  std::vector<double> costs;
  for (Index v = 0; v < whole.vertices(); ++v) {
    if (numbers[v] == no_index) continue;
    for (graph::Arc arc : whole.arcs(v)) {
      if (core.is_gone[arc.edge]) continue;
      core.is_gone[arc.edge] = true;
      double cost = 0;
      for (;; arc = core.take_arc(whole, arc.to)) {
        part_of_[arc.edge] = static_cast<Index>(edges.size());
        cost += arc.cost;
        if (numbers[arc.to] != no_index) break;
      }
      edges.push_back({numbers[v], numbers[arc.to]});
      costs.push_back(cost);
    }
  }
  graph_ = {vertices, std::move(edges), std::move(costs), terminals};
}

std::vector<Index> Contraction::contracted(std::span<const Index> edges) const {
  std::vector<Index> own;
  for (const Index e : edges) {
    if (part_of_[e] != no_index) own.push_back(part_of_[e]);
  }
  std::ranges::sort(own);
  own.erase(std::unique(own.begin(), own.end()), own.end());
  return own;
}

std::vector<Index> Contraction::expanded(std::span<const Index> edges) const {
  std::vector<bool> is_taken(graph_.edge_count());
  for (const Index e : edges) is_taken[e] = true;
  std::vector<Index> all = forced_;
  for (Index e = 0; e < part_of_.size(); ++e) {
    if (part_of_[e] != no_index && is_taken[part_of_[e]]) all.push_back(e);
  }
  return all;
}

}  // namespace wsmt::roads
