// Each test is strict, so that it speaks of every cheapest tree and all may be applied at once. The exception is the
// cheapest edge of a terminal that leads to another: as in Boruvka's algorithm, some cheapest tree has all of those.
#include "wsmt/graph/reduction.hpp"
#include "wsmt/graph/voronoi.hpp"

namespace wsmt::graph {
namespace {

/// The most expensive path between two terminals in the spanning tree of shortest paths. It is Kruskal's forest with
/// union by size, whose costs rise towards the roots.
class Bottlenecks {
 public:
  Bottlenecks(Index vertices, const Voronoi& voronoi, std::span<const Link> links) : nodes_(vertices) {
    for (const Link& link : links) {
      auto [a, b] = voronoi.bases_of(link.edge);
      while (nodes_[a].parent != no_index) a = nodes_[a].parent;
      while (nodes_[b].parent != no_index) b = nodes_[b].parent;
      if (a == b) continue;
      if (nodes_[a].size > nodes_[b].size) std::swap(a, b);
      nodes_[b].size += nodes_[a].size;
      nodes_[a].parent = b;
      nodes_[a].cost = link.cost;
    }
  }

  [[nodiscard]] double between(Index a, Index b) const {
    double cost = 0;
    for (; a != b; a = nodes_[a].parent) {
      if (nodes_[a].cost > nodes_[b].cost) std::swap(a, b);
      cost = nodes_[a].cost;
    }
    return cost;
  }

 private:
  struct Node {
    double cost = infinity;
    Index parent = no_index;
    Index size = 1;
  };

  std::vector<Node> nodes_;
};

struct TwoCheapest {
  Link first;
  double second = infinity;

  void add(Link link) {
    if (link.cost < first.cost) std::swap(link, first);
    second = std::min(second, link.cost);
  }
};

/// An edge is in no cheapest tree if another way between its ends has only shorter stretches between terminals.
void delete_long_edges(const Graph& graph, const Voronoi& voronoi, std::span<const Link> links,
                       std::vector<Fate>& fates) {
  const Bottlenecks bottlenecks(graph.vertices(), voronoi, links);
  for (Index e = 0; e < graph.edge_count(); ++e) {
    const Voronoi::Label& a = voronoi[graph.edges()[e].a];
    const Voronoi::Label& b = voronoi[graph.edges()[e].b];
    const double cost = graph.costs()[e];
    if (cost > std::max(a.distance, b.distance) && cost > bottlenecks.between(a.base, b.base)) fates[e] = Fate::deleted;
  }
}

/// The tree must leave a terminal, and its Voronoi region. It does so by the cheapest edge if even the whole path over
/// that to another terminal costs less than the second cheapest: the tests "nearest vertex" and "short link".
void fix_short_edges(const Graph& graph, const Voronoi& voronoi, std::span<const Link> links,
                     std::vector<Fate>& fates) {
  std::vector<TwoCheapest> exits(graph.vertices());
  std::vector<double> nearest(graph.vertices(), infinity);
  for (const Link& link : links) {
    const auto [a, b] = voronoi.bases_of(link.edge);
    for (const Index base : {a, b}) {
      exits[base].add({graph.costs()[link.edge], link.edge});
      nearest[base] = std::min(nearest[base], link.cost);
    }
  }
  for (const Index t : graph.terminals()) {
    TwoCheapest own;
    for (const Arc& arc : graph.arcs(t)) own.add({arc.cost, arc.edge});
    if (nearest[t] < own.second || graph.is_terminal(graph.other_end(own.first.edge, t)))
      fates[own.first.edge] = Fate::fixed;
    if (const Link link = voronoi.link_over(exits[t].first.edge); link.cost < exits[t].second)
      fates[link.edge] = Fate::fixed;
  }
}

}  // namespace

std::vector<Fate> fates_by_distance(const Graph& graph) {
  std::vector<Fate> fates(graph.edge_count(), graph.terminals().size() == 1 ? Fate::deleted : Fate::kept);
  if (graph.terminals().size() == 1) return fates;
  const Voronoi voronoi = Voronoi::of_terminals(graph);
  const std::vector<Link> links = voronoi.links();
  delete_long_edges(graph, voronoi, links, fates);
  fix_short_edges(graph, voronoi, links, fates);
  return fates;
}

}  // namespace wsmt::graph
