#include "wsmt/models/zones/search/spanning.hpp"

#include <map>
#include <queue>
#include <utility>

#include "wsmt/models/zones/settle/settle.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {
namespace {

/// Settling is taken to leave at least this share of a path's cost.
constexpr double least_settled = 0.85;
/// Other ways between two terminals are tried if they cost at most this much more and are this far apart, as shares.
constexpr double alternative_cost = 0.05;
constexpr double alternative_gap = 0.1;
constexpr std::size_t most_alternatives = 6;

/// Each node's cheapest way to a terminal, or to the existing lines.
struct Regions {
  Regions(const Roadmap& roadmap, Index terminals)
      : owners(roadmap.size(), no_index), parents(roadmap.size(), no_index), costs(roadmap.size(), infinity) {
    std::priority_queue<std::pair<double, Index>, std::vector<std::pair<double, Index>>, std::greater<>> queue;
    const auto start_at = [&](Index node, Index owner) {
      if (std::exchange(owners[node], owner) == no_index) queue.emplace(costs[node] = 0, node);
    };
    for (Index t = 0; t < terminals; ++t) start_at(roadmap.node_of(t), t);
    for (const Index node : roadmap.tap_nodes()) start_at(node, terminals);
    while (!queue.empty()) {
      const auto [cost, node] = queue.top();
      queue.pop();
      if (cost > costs[node]) continue;
      for (const auto [to, more] : roadmap.arcs(node)) {
        if (cost + more >= costs[to]) continue;
        owners[to] = owners[node];
        parents[to] = node;
        queue.emplace(costs[to] = cost + more, to);
      }
    }
  }

  std::vector<Index> owners;
  std::vector<Index> parents;
  std::vector<double> costs;
};

/// An arc from one region to another.
struct Bridge {
  Edge terminals;
  double cost;
  Edge nodes;

  friend auto operator<=>(const Bridge&, const Bridge&) = default;  // NOLINT(modernize-use-nullptr)
};

std::vector<Bridge> bridges_of(const Roadmap& roadmap, const Regions& regions, std::span<const Location> terminals) {
  std::vector<Bridge> all;
  for (Index node = 0; node < roadmap.size(); ++node) {
    for (const auto [to, cost] : roadmap.arcs(node)) {
      if (regions.owners[node] < regions.owners[to])
        all.push_back(
            {{regions.owners[node], regions.owners[to]}, regions.costs[node] + cost + regions.costs[to], {node, to}});
    }
  }
  std::sort(all.begin(), all.end());
  std::vector<Bridge> kept;
  std::size_t first = 0;  // of those kept for the same terminals
  for (const Bridge& bridge : all) {
    if (kept.empty() || kept.back().terminals != bridge.terminals) first = kept.size();
    const Location& end =
        bridge.terminals.b < terminals.size() ? terminals[bridge.terminals.b] : roadmap.location(bridge.nodes.b);
    const double gap = alternative_gap * distance(terminals[bridge.terminals.a].at, end.at);
    const auto outdoes = [&](const Bridge& other) {
      return bridge.cost > (1 + alternative_cost) * other.cost ||
             distance(roadmap.location(bridge.nodes.a).at, roadmap.location(other.nodes.a).at) <= gap;
    };
    if (kept.size() - first < most_alternatives && std::ranges::none_of(std::span(kept).subspan(first), outdoes))
      kept.push_back(bridge);
  }
  return kept;
}

Path settled_path(const Bridge& bridge, const Subdivision& subdivision, const Roadmap& roadmap, const Regions& regions,
                  std::span<const Location> terminals) {
  const bool taps = bridge.terminals.b == terminals.size();
  EmbeddedForest forest =
      taps ? EmbeddedForest(terminals.subspan(bridge.terminals.a, 1))
           : EmbeddedForest(std::array{terminals[bridge.terminals.a], terminals[bridge.terminals.b]});
  if (taps) {
    Index node = bridge.nodes.b;
    while (regions.parents[node] != no_index) node = regions.parents[node];
    forest.set_tap(forest.add(roadmap.location(node)));
  }
  const auto lay_to_terminal = [&](Index node, Index terminal) {
    const auto vertex_of = [&](Index n) {
      return n == no_index || regions.parents[n] == no_index ? terminal : forest.add(roadmap.location(n));
    };
    const Index start = vertex_of(node);
    for (Index v = start; v != terminal;) {
      node = regions.parents[node];
      const Index next = vertex_of(node);
      forest.lay(std::exchange(v, next), next, subdivision);
    }
    return start;
  };
  const Index one = lay_to_terminal(bridge.nodes.a, 0);
  forest.lay(one, lay_to_terminal(bridge.nodes.b, 1), subdivision);
  settle(forest, subdivision);
  return {bridge.terminals, forest.compacted()};
}

/// Of the smallest part that does not reach the owner `outer`.
Index walled_off(DisjointSets& parts, Index terminals, Index outer) {
  std::vector<Index> sizes(terminals + 1);
  for (Index t = 0; t < terminals; ++t) ++sizes[parts.find(t)];
  if (outer != no_index) sizes[parts.find(outer)] = 0;
  return static_cast<Index>(
      std::ranges::min_element(sizes, {}, [](Index size) { return size == 0 ? no_index : size; }) - sizes.begin());
}

}  // namespace

// Kruskal's algorithm, which settles a path only when it might be next.
std::vector<Path> spanning_paths(const Subdivision& subdivision, const Roadmap& roadmap,
                                 std::span<const Location> terminals, std::span<const Edge> straight) {
  const auto count = static_cast<Index>(terminals.size());
  const Regions regions(roadmap, count);
  std::vector<Bridge> bridges = bridges_of(roadmap, regions, terminals);
  for (const Edge e : straight) {
    if (const double cost = subdivision.cost(terminals[e.a], terminals[e.b]); cost < infinity)
      bridges.push_back({e, cost, {no_index, no_index}});
  }
  std::ranges::stable_sort(bridges, {}, &Bridge::cost);
  DisjointSets parts(count + 1);
  Index missing = subdivision.has_existing() ? count : count - 1;
  for (Index t = 0; t < count; ++t) {
    if (subdivision.is_on_existing(terminals[t]) && parts.unite(t, count)) --missing;
  }
  std::multimap<double, Path> settled;
  std::vector<Path> chosen;
  const auto choose_up_to = [&](double cost) {
    for (; !settled.empty() && settled.begin()->first <= cost; settled.erase(settled.begin())) {
      Path& path = settled.begin()->second;
      if (parts.unite(path.ends.a, path.ends.b)) chosen.push_back(std::move(path));
    }
  };
  for (const Bridge& bridge : bridges) {
    choose_up_to(least_settled * bridge.cost);
    if (parts.find(bridge.terminals.a) == parts.find(bridge.terminals.b)) continue;
    Path path = settled_path(bridge, subdivision, roadmap, regions, terminals);
    const double cost = path.forest.cost();
    settled.emplace(cost, std::move(path));
  }
  choose_up_to(infinity);
  if (chosen.size() == missing) return chosen;
  const Index lost =
      walled_off(parts, count, subdivision.has_existing() ? count : regions.owners[roadmap.outer_node()]);
  throw ZoneError("{terminal} at {place} is walled off from the others by this barrier, or by those that adjoin it",
                  no_index, lost, terminals[lost].at);
}

}  // namespace wsmt::zones
