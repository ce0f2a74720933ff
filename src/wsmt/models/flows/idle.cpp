// The edges are sampled, and a minimum spanning tree in which all samples count as one tells what joins what.
#include "wsmt/models/flows/idle.hpp"

#include <map>

#include "wsmt/spanning/space.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::flows {
namespace {

constexpr double samples_per_terminal = 8;

/// Adds points along the edges, and returns the edge of each.
std::vector<Index> add_samples(const Tree3& tree, std::vector<Point3>& points) {
  const double spacing = tree.length() / (samples_per_terminal * tree.terminals());
  std::vector<Index> edges;
  for (Index e = 0; e < tree.edges.size(); ++e) {
    const Point3 from = tree.points[tree.edges[e].a];
    const Point3 way = tree.points[tree.edges[e].b] - from;
    const int count = 1 + static_cast<int>(norm(way) / spacing);
    for (int i = 0; i < count; ++i) points.push_back(from + (i + 0.5) / count * way);
    edges.insert(edges.end(), static_cast<std::size_t>(count), e);
  }
  return edges;
}

}  // namespace

void join_idle_terminals(Tree3& tree, std::span<const Index> idle) {
  Tree3 sites;
  for (const Index t : idle) sites.points.push_back(tree.points[t]);
  const std::vector<Index> sampled = add_samples(tree, sites.points);
  sites.weights.assign(sites.points.size(), 1);
  std::vector<Edge> spanning = spanning_edges_in_space(sites);
  std::ranges::stable_sort(spanning, {}, [&](Edge e) { return distance(sites.points[e.a], sites.points[e.b]); });
  const auto count = static_cast<Index>(idle.size());
  DisjointSets joined(count + 1);
  // By the edge, and by the share of the way along it.
  std::multimap<std::pair<Index, double>, Index> feet;
  for (const Edge edge : spanning) {
    const auto [one, other] = ordered(edge);
    if (!joined.unite(std::min(one, count), std::min(other, count))) continue;
    if (other < count) {
      tree.edges.push_back({idle[one], idle[other]});
      continue;
    }
    const Index e = sampled[other - count];
    const Point3 from = tree.points[tree.edges[e].a];
    const Point3 way = tree.points[tree.edges[e].b] - from;
    const double share = std::clamp(dot(sites.points[one] - from, way) / dot(way, way), 0.0, 1.0);
    feet.emplace(std::pair(e, share), tree.vertices());
    tree.edges.push_back({tree.vertices(), idle[one]});
    tree.points.push_back(from + share * way);
  }
  for (const auto& [place, foot] : feet) {
    const Index from = std::exchange(tree.edges[place.first].a, foot);
    tree.edges.push_back({from, foot});
  }
}

}  // namespace wsmt::flows
