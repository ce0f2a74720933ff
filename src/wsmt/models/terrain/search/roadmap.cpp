#include "wsmt/models/terrain/search/roadmap.hpp"

#include "wsmt/geometry/neighbours.hpp"
#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

int block_for(const Lattice& lattice) {
  const double samples = tuning::least_samples + tuning::samples_per_terminal * lattice.terminals() +
                         lattice.grid_size() / tuning::nodes_per_further_sample;
  return static_cast<int>(
      std::max(2.0, std::round(std::sqrt(lattice.grid_size() / std::min(samples, tuning::most_samples)))));
}

}  // namespace

Roadmap::Roadmap(const Lattice& lattice, const Random& random, const Monitor& monitor)
    : lattice_(lattice), block_(block_for(lattice)), regions_(lattice, block_, random, monitor) {
  std::vector<Index> terminals(lattice.terminals() + (lattice.terrain().existing != nullptr ? 1 : 0));
  std::iota(terminals.begin(), terminals.end(), Index{0});
  auto vertices = static_cast<Index>(terminals.size());
  for (Index t = 0; t < lattice.terminals(); ++t) vertex_of_base_[lattice.terminal(t)] = t;
  std::vector<Index> linked;
  for (Index i = 0; const Regions::Link& link : regions_.links()) {
    const Way& way = ways_.emplace_back(Way{{regions_[link.ends.a].base, regions_[link.ends.b].base}, i++, link.cost});
    for (const Index base : {way.bases.a, way.bases.b}) {
      if (!vertex_of_base_.contains(base))
        vertex_of_base_[base] = lattice.is_tap(base) ? lattice.terminals() : vertices++;
      linked.push_back(base);
    }
  }
  std::ranges::sort(linked);
  linked.erase(std::unique(linked.begin(), linked.end()), linked.end());
  std::ranges::copy(straight_ways(linked), std::back_inserter(ways_));

  const auto ends_of = [&](const Way& way) { return Edge{vertex_of_base_[way.bases.a], vertex_of_base_[way.bases.b]}; };
  std::vector<std::tuple<Edge, double, Index>> order;
  for (Index i = 0; i < ways_.size(); ++i) order.emplace_back(ordered(ends_of(ways_[i])), ways_[i].cost, i);
  std::ranges::sort(order);
  std::vector<Way> kept;
  std::vector<Edge> edges;
  std::vector<double> costs;
  for (const auto& [ends, cost, i] : order) {
    if (cost == infinity || ends.a == ends.b || (!edges.empty() && ordered(edges.back()) == ends)) continue;
    kept.push_back(ways_[i]);
    edges.push_back(ends_of(ways_[i]));
    costs.push_back(cost);
  }
  ways_ = std::move(kept);
  graph_ = {vertices, std::move(edges), std::move(costs), terminals};
}

std::vector<Roadmap::Way> Roadmap::straight_ways(std::span<const Index> bases) const {
  const Terrain& terrain = lattice_.terrain();
  // Taps lie much closer than samples, and would crowd them out.
  std::vector<Index> kept;
  std::vector<Point> places;
  for (const Index base : bases) {
    if (lattice_.is_tap(base) && base % static_cast<Index>(block_) != 0) continue;
    kept.push_back(base);
    places.push_back(terrain.in_plane(lattice_.at(base)));
  }
  const std::vector<Edge> pairs = nearest_pairs(
      places, terrain.surface.has_critical_slope() ? tuning::straight_edges_on_slopes : tuning::straight_edges);
  std::vector<Way> ways(pairs.size());
  for_blocks(pairs.size(), 2048, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Edge ends{kept[pairs[i].a], kept[pairs[i].b]};
      ways[i] = {ends, no_index, terrain.cost(lattice_.at(ends.a), lattice_.at(ends.b))};
    }
  });
  return ways;
}

Index Roadmap::vertex_near(Index node) const {
  if (lattice_.is_tap(regions_[node].base)) return lattice_.terminals();
  const auto found = vertex_of_base_.find(regions_[node].base);
  return found == vertex_of_base_.end() ? no_index : found->second;
}

std::vector<Index> Roadmap::nodes_of(Index edge) const {
  const Way& way = ways_[edge];
  return way.link == no_index ? std::vector{way.bases.a, way.bases.b} : regions_.path_over(regions_.links()[way.link]);
}

Component Roadmap::path_through(std::span<const Index> nodes) const {
  Component path;
  for (const Index node : nodes) {
    Vertex& vertex = path.emplace_back(Vertex{lattice_.at(node), static_cast<Index>(path.size()) - 1});
    vertex.is_tap = lattice_.is_tap(node);
    if (node >= lattice_.terminal(0) && node < lattice_.terminal(lattice_.terminals()))
      vertex.terminal = node - lattice_.terminal(0);
  }
  return path;
}

std::vector<Component> Roadmap::paths_of(std::span<const Index> edges) const {
  std::vector<Component> paths;
  for (const Index edge : edges) paths.push_back(path_through(nodes_of(edge)));
  return paths;
}

Component Roadmap::path_along(Index from, std::span<const Index> edges) const {
  std::vector<Index> nodes;
  for (const Index edge : edges) {
    std::vector<Index> own = nodes_of(edge);
    if (graph_.edges()[edge].a != from) std::ranges::reverse(own);
    nodes.insert(nodes.end(), own.begin() + (nodes.empty() ? 0 : 1), own.end());
    from = graph_.other_end(edge, from);
  }
  return path_through(nodes);
}

}  // namespace wsmt::terrain
