// Vertex insertion.
#include "wsmt/graph/moves.hpp"

namespace wsmt::graph {
namespace {

/// A way from the new vertex to the tree, by one of its neighbours.
struct Way {
  double cost;
  Index neighbour;
  Index position;
};
using Ways = boost::container::static_vector<Way, tuning::most_parts + 1>;

/// The cheapest to each position, in order of cost.
Ways ways_from(Index v, const Neighbourhood& near) {
  Ways ways;
  for (const Arc& arc : near.graph.arcs(v)) {
    const Way way{arc.cost + near.voronoi[arc.to].distance, arc.to, near.position_near(arc.to)};
    if (way.position == no_index) continue;
    const auto same = std::ranges::find(ways, way.position, &Way::position);
    if (same != ways.end() && same->cost <= way.cost) continue;
    if (same != ways.end()) ways.erase(same);
    ways.insert(std::ranges::upper_bound(ways, way.cost, {}, &Way::cost), way);
    if (ways.size() > tuning::most_parts) ways.pop_back();
  }
  return ways;
}

/// Each further way closes a cycle, and frees the least of the bottlenecks between it and those before it.
void try_insertion(Index v, const Ways& ways, const Neighbourhood& near, std::vector<Move>& moves) {
  const KeyTree& tree = near.tree;
  Ways taken{ways[0]};
  Move move{-ways[0].cost};
  for (const Way& way : std::span(ways.data(), ways.size()).subspan(1)) {
    Index path = no_index;
    for (const Way& other : taken) {
      const Index bottleneck = tree.bottleneck(way.position, other.position);
      if (path == no_index || tree.costs_less(bottleneck, path)) path = bottleneck;
    }
    if (!is_cheaper(way.cost, tree.cost(path))) continue;
    move.gain += tree.cost(path) - way.cost;
    move.removed.push_back(KeyTree::position_of_path(path));
    taken.push_back(way);
  }
  const auto is_removed = [&](const Way& way) { return std::ranges::count(move.removed, way.position) > 0; };
  if (taken.size() < 3 || move.gain <= rounding * ways[0].cost || std::ranges::any_of(taken, is_removed)) return;
  move.added.push_back(v);
  for (const Way& way : taken) move.attach(way.neighbour, near.voronoi, tree);
  moves.push_back(std::move(move));
}

}  // namespace

void find_insertions(const Neighbourhood& neighbourhood, std::vector<Move>& moves) {
  for (Index v = 0; v < neighbourhood.graph.vertices(); ++v) {
    const Index position = neighbourhood.position_near(v);
    if (position == no_index || !neighbourhood.is_changed[position] || neighbourhood.voronoi[v].base == v) continue;
    if (const Ways ways = ways_from(v, neighbourhood); ways.size() >= 3) try_insertion(v, ways, neighbourhood, moves);
  }
}

}  // namespace wsmt::graph
