#include "wsmt/models/terrain/search/spanning.hpp"

#include <atomic>
#include <set>

#include "wsmt/graph/voronoi.hpp"
#include "wsmt/models/terrain/search/band.hpp"
#include "wsmt/models/terrain/search/relax.hpp"
#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

/// The cheapest for each pair of terminals, unless links that are surely cheaper join the two.
std::vector<graph::Link> promising_links(const graph::Graph& graph, const graph::Voronoi& voronoi) {
  const std::vector<graph::Link> links = voronoi.links();
  DisjointSets sets(graph.terminals().size());
  std::set<Edge> pairs;
  std::vector<graph::Link> promising;
  auto surely_cheaper = links.begin();
  for (const graph::Link& link : links) {
    for (; surely_cheaper->cost * tuning::roadmap_stretch < link.cost; ++surely_cheaper)
      sets.unite(voronoi.bases_of(surely_cheaper->edge).a, voronoi.bases_of(surely_cheaper->edge).b);
    const Edge ends = ordered(voronoi.bases_of(link.edge));
    if (sets.find(ends.a) != sets.find(ends.b) && pairs.insert(ends).second) promising.push_back(link);
  }
  return promising;
}

/// From the later of its two terminals, which is the tap if it has one.
Component path_over(const Roadmap& roadmap, const graph::Voronoi& voronoi, Index link) {
  auto [from, to] = roadmap.graph().edges()[link];
  if (voronoi[from].base < voronoi[to].base) std::swap(from, to);
  std::vector<Index> edges;
  const auto add = [&](Index v) {
    if (voronoi[v].edge != no_index) edges.push_back(voronoi[v].edge);
  };
  voronoi.walk(from, add);
  std::ranges::reverse(edges);
  edges.push_back(link);
  voronoi.walk(to, add);
  return roadmap.path_along(voronoi[from].base, edges);
}

}  // namespace

Forest spanning_forest(const Roadmap& roadmap, const Monitor& monitor) {
  const Lattice& lattice = roadmap.lattice();
  const Terrain& terrain = lattice.terrain();
  const graph::Voronoi voronoi = graph::Voronoi::of_terminals(roadmap.graph());
  const std::vector<graph::Link> links = promising_links(roadmap.graph(), voronoi);
  std::vector<Relaxed> paths(links.size());
  std::atomic<int> done = 0;
  for_each_in_parallel(links.size(), [&](std::size_t i) {
    Component path = path_over(roadmap, voronoi, links[i].edge);
    if (needs_band(terrain)) path = cheapest_in_band(lattice, path, roadmap.block(), {});
    paths[i] = relaxed(terrain, std::move(path), lattice.spacing() / 2, {});
    monitor.report("start", ++done / static_cast<double>(links.size()));
  });
  std::ranges::stable_sort(paths, {}, &Relaxed::cost);
  DisjointSets sets(roadmap.graph().terminals().size());
  std::vector<Component> chosen;
  for (Relaxed& path : paths) {
    const auto terminal_at = [&](const Vertex& end) { return std::min(end.terminal, lattice.terminals()); };
    if (sets.unite(terminal_at(path.component.front()), terminal_at(path.component.back())))
      chosen.push_back(std::move(path.component));
  }
  return forest_within(terrain, lattice.terminal_places(), chosen);
}

}  // namespace wsmt::terrain
