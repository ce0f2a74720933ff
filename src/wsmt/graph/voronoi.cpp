#include "wsmt/graph/voronoi.hpp"

namespace wsmt::graph {

Voronoi Voronoi::of_terminals(const Graph& graph) {
  Voronoi voronoi(graph);
  for (const Index t : graph.terminals()) voronoi.add_base(t);
  voronoi.settle();
  return voronoi;
}

void Voronoi::add_base(Index v) { set(v, {0, v, no_index}); }

void Voronoi::remove_bases(std::span<const Index> bases) {
  std::vector<Index> freed(bases.begin(), bases.end());
  for (const Index v : freed) labels_[v] = {reach_};
  for (std::size_t i = 0; i < freed.size(); ++i) {
    for (const Arc& arc : graph_.arcs(freed[i])) {
      if (labels_[arc.to].edge != arc.edge) continue;
      labels_[arc.to] = {reach_};
      freed.push_back(arc.to);
    }
  }
  std::vector<Label> entries(freed.size(), {reach_});
  for (std::size_t i = 0; i < freed.size(); ++i) {
    for (const Arc& arc : graph_.arcs(freed[i])) {
      if (const Label& next = labels_[arc.to]; next.distance + arc.cost < entries[i].distance)
        entries[i] = {next.distance + arc.cost, next.base, arc.edge};
    }
  }
  for (std::size_t i = 0; i < freed.size(); ++i) {
    if (entries[i].base != no_index) set(freed[i], entries[i]);
  }
}

std::vector<Link> Voronoi::links() const {
  std::vector<Link> all;
  for (Index e = 0; e < graph_.edge_count(); ++e) {
    if (const auto [a, b] = bases_of(e); a != b && a != no_index && b != no_index) all.push_back(link_over(e));
  }
  std::sort(all.begin(), all.end());
  return all;
}

}  // namespace wsmt::graph
