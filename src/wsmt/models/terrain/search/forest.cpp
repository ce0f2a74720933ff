#include "wsmt/models/terrain/search/forest.hpp"

#include "wsmt/core/subtree.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/zones/subdivision/noding.hpp"

namespace wsmt::terrain {
namespace {

/// The pieces as a plane graph.
class Overlay {
 public:
  Overlay(const Terrain& terrain, std::span<const Point> terminals)
      : terrain_(terrain), noding_(terrain.tolerance(), no_index), terminals_(static_cast<Index>(terminals.size())) {
    for (const Point at : terminals) noding_.add_apart(at);
  }

  void add(const Component& piece, bool is_favoured) {
    std::vector<Index> numbers;
    for (const Vertex& vertex : piece) {
      const Index own = numbers.emplace_back(vertex.terminal != no_index ? vertex.terminal : noding_.add(vertex.at));
      if (vertex.parent != no_index) add_side(numbers[vertex.parent], own, is_favoured ? 0 : 1);
    }
  }

  [[nodiscard]] Forest cheapest_forest() {
    noding_.cut();
    std::vector<bool> is_favoured;
    const graph::Graph graph = graph_of_sides(is_favoured);
    if (!graph::unreachable_terminals(graph).empty()) return {};
    graph::SteinerTree tree = graph::tree_along(graph, is_favoured);
    if (has_choice(graph)) tree = graph::cheapest_tree(graph, std::move(tree), {Effort::normal}, {}).tree;
    return forest_of(graph, tree);
  }

 private:
  /// It is cut where it meets an existing line.
  void add_side(Index from, Index to, Index owner) {
    std::vector<Point> cuts;
    const Point start = noding_.points[from];
    if (terrain_.existing != nullptr && from != to) {
      const LineSegment side{terrain_.in_plane(start), terrain_.in_plane(noding_.points[to])};
      for (const Gap& gap : terrain_.existing->index.within(side, reach())) cuts.push_back(terrain_.from_plane(gap.to));
      std::ranges::sort(cuts, {}, [&](Point at) { return distance(at, start); });
    }
    for (const Point at : cuts) {
      const Index cut = noding_.add(at);
      if (cut != from) noding_.sides.push_back({{std::exchange(from, cut), cut}, owner});
    }
    if (from != to) noding_.sides.push_back({{from, to}, owner});
  }

  [[nodiscard]] double reach() const {
    return terrain_.tolerance() * terrain_.surface.to_plane().affine().shortest_step();
  }
  [[nodiscard]] Index root() const { return static_cast<Index>(noding_.points.size()); }

  /// The root stands for the existing lines.
  [[nodiscard]] graph::Graph graph_of_sides(std::vector<bool>& is_favoured) {
    std::vector<zones::Noding::Side>& sides = noding_.sides;
    std::ranges::sort(sides, {}, [](const auto& side) { return std::pair(ordered(side.ends), side.owner); });
    const auto repeats = [](const auto& one, const auto& other) { return ordered(one.ends) == ordered(other.ends); };
    sides.erase(std::unique(sides.begin(), sides.end(), repeats), sides.end());
    std::vector<double> prices(sides.size());
    for_blocks(sides.size(), 2048, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i)
        prices[i] = terrain_.cost(noding_.points[sides[i].ends.a], noding_.points[sides[i].ends.b]);
    });
    std::vector<Edge> edges;
    std::vector<double> costs;
    const auto add_edge = [&](Edge ends, double cost, bool favours) {
      edges.push_back(ends);
      costs.push_back(cost);
      is_favoured.push_back(favours);
    };
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (prices[i] < infinity) add_edge(sides[i].ends, prices[i], sides[i].owner == 0);
    }
    std::vector<Index> terminals(terminals_);
    std::iota(terminals.begin(), terminals.end(), Index{0});
    if (terrain_.existing != nullptr) terminals.push_back(root());
    is_tap_.assign(root() + 1, false);
    for (Index v = 0; terrain_.existing != nullptr && v < root(); ++v) {
      is_tap_[v] = terrain_.existing->index
                       .nearest(terrain_.in_plane(noding_.points[v]), 2 * terrain_.tolerance() * terrain_.cell())
                       .segment != no_index;
      if (is_tap_[v]) add_edge({v, root()}, 0, true);
    }
    return {root() + 1, std::move(edges), std::move(costs), terminals};
  }

  static bool has_choice(const graph::Graph& graph) {
    DisjointSets sets(graph.vertices());
    return !std::ranges::all_of(graph.edges(), [&](Edge edge) { return sets.unite(edge.a, edge.b); });
  }

  [[nodiscard]] Forest forest_of(const graph::Graph& graph, const graph::SteinerTree& tree) const {
    // No tap is reached by way of another.
    std::vector<Index> edges = tree.edges;
    for (Index e = 0; e < graph.edge_count(); ++e) {
      if (graph.edges()[e].b == root()) edges.push_back(e);
    }
    graph::SteinerTree direct = graph::tree_within(graph, std::move(edges));
    std::erase_if(direct.edges, [&](Index e) { return graph.edges()[e].b == root(); });
    const Subtree subtree(graph, std::span(graph.terminals()).first(terminals_), std::move(direct.edges));
    Forest forest{.terminals = terminals_, .edges = subtree.edges, .cost = direct.cost};
    for (const Index v : subtree.vertices) {
      forest.points.push_back(noding_.points[v]);
      forest.is_tap.push_back(is_tap_[v]);
    }
    return forest;
  }

  const Terrain& terrain_;
  zones::Noding noding_;
  Index terminals_;
  std::vector<bool> is_tap_;
};

std::vector<Component> components_of(const Forest& forest, bool cuts_at_terminals) {
  const auto around = adjacency(static_cast<Index>(forest.points.size()), forest.edges);
  const auto vertex = [&](Index v, Index parent) {
    return Vertex{forest.points[v], parent, v < forest.terminals ? v : no_index, forest.is_tap[v]};
  };
  std::vector<Index> roots;
  for (Index v = 0; v < forest.points.size(); ++v) {
    if (forest.is_tap[v]) roots.push_back(v);
  }
  if (roots.empty()) roots.push_back(0);
  std::vector<bool> is_seen(forest.points.size());
  std::vector<Component> components;
  for (std::size_t r = 0; r < roots.size(); ++r) {
    const Index root = roots[r];
    is_seen[root] = true;
    bool has_begun = false;
    for (const Index first : around[root]) {
      if (is_seen[first]) continue;
      if (!std::exchange(has_begun, true) || cuts_at_terminals || root >= forest.terminals)
        components.push_back({vertex(root, no_index)});
      Component& component = components.back();
      for (std::vector<std::pair<Index, Index>> stack{{first, 0}}; !stack.empty();) {
        const auto [v, parent] = stack.back();
        stack.pop_back();
        is_seen[v] = true;
        component.push_back(vertex(v, parent));
        if (cuts_at_terminals && v < forest.terminals) {
          roots.push_back(v);
          continue;
        }
        for (const Index next : around[v]) {
          if (!is_seen[next]) stack.emplace_back(next, component.size() - 1);
        }
      }
    }
  }
  return components;
}

}  // namespace

std::vector<Component> trees_of(const Forest& forest) { return components_of(forest, false); }
std::vector<Component> full_components_of(const Forest& forest) { return components_of(forest, true); }

Forest forest_within(const Terrain& terrain, std::span<const Point> terminals, std::span<const Component> pieces,
                     std::size_t favoured) {
  Overlay overlay(terrain, terminals);
  for (std::size_t i = 0; i < pieces.size(); ++i) overlay.add(pieces[i], i < favoured);
  return overlay.cheapest_forest();
}

}  // namespace wsmt::terrain
