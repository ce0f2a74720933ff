#include "wsmt/models/terrain/search/search.hpp"

#include <bit>
#include <unordered_set>

#include "wsmt/film/shrink.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/graph/steiner.hpp"
#include "wsmt/models/terrain/search/band.hpp"
#include "wsmt/models/terrain/search/junctions.hpp"
#include "wsmt/models/terrain/search/relax.hpp"
#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

/// It does not depend on which vertex is the root.
std::uint64_t fingerprint_of(const Component& component) {
  std::uint64_t sum = 0;
  for (const Vertex& vertex : component)
    sum += Random(std::bit_cast<std::uint64_t>(vertex.at.x)).fork(std::bit_cast<std::uint64_t>(vertex.at.y)).bits();
  return sum;
}

void append(std::vector<Component>& pieces, std::vector<Component> more) {
  std::ranges::move(more, std::back_inserter(pieces));
}

class Search {
 public:
  Search(const Roadmap& roadmap, Forest start, const Tree& sites, const Monitor& monitor)
      : first_roadmap_(roadmap),
        lattice_(roadmap.lattice()),
        terrain_(lattice_.terrain()),
        sites_(sites),
        monitor_(monitor),
        quiet_{{}, monitor.should_stop},
        best_(std::move(start)) {}

  Forest run(const SearchOptions& options) && {
    monitor_.report("search", 0);
    if (!sites_.edges.empty()) {
      std::vector<Component> earlier = pieces_of(sites_);
      offer(within(earlier));
      improved(recombined(std::move(earlier)));
    }
    std::vector<Component> pieces = plane_tree(options);
    if (is_unhindered_ && options.effort != Effort::endless) return std::move(best_);
    for_each_pass(options.effort, monitor_, [&](Effort effort, std::uint64_t pass) {
      const Random random = random_of_pass(Random(options.seed), pass);
      const tuning::Budget budget =
          tuning::budget_of(effort, lattice_.grid_size(), terrain_.surface.has_critical_slope());
      const Index runs = budget.generations * budget.runs;
      for (Index i = 0; i < runs && !monitor_.stopped(); ++i) {
        const Forest found = pass == 0 && i == 0
                                 ? from_roadmap(first_roadmap_, random.fork(i))
                                 : from_roadmap(Roadmap(lattice_, random.fork(i), quiet_), random.fork(i));
        if (found.cost < infinity) append(pieces, trees_of(found));
        if ((i + 1) % budget.runs == 0) improved(recombined(std::exchange(pieces, {})));
        monitor_.report("search", (i + 1.0) / runs);
      }
    });
    return std::move(best_);
  }

 private:
  [[nodiscard]] Forest within(std::span<const Component> pieces, std::size_t favoured = 0) const {
    return forest_within(terrain_, lattice_.terminal_places(), pieces, favoured);
  }

  void offer(const Forest& forest) {
    if (!(forest.cost < best_.cost)) return;
    const Tree tree = tree_in_plane(terrain_, forest, sites_);
    if (CrossingFinder(tree.points, tree.edges).initial().empty()) best_ = forest;
  }

  /// Each edge of a tree in the plane, as far as the rasters have it.
  [[nodiscard]] std::vector<Component> pieces_of(const Tree& tree) const {
    const auto vertex = [&](Index v, Index parent) {
      return tree.is_terminal(v) ? Vertex{lattice_.terminal_places()[v], parent, v}
                                 : Vertex{terrain_.from_plane(tree.points[v]), parent};
    };
    std::vector<Component> pieces;
    for (const auto [a, b] : tree.edges) {
      Component piece{vertex(a, no_index), vertex(b, 0)};
      if (terrain_.cost(piece[0].at, piece[1].at) < infinity) pieces.push_back(std::move(piece));
    }
    return pieces;
  }

  /// Where the ground is gentle, or terminals are much closer than samples, it has the best topology.
  std::vector<Component> plane_tree(const SearchOptions& options) {
    const Tree straight = shortest_spanning_tree(sites_);
    const Tree tree =
        search_tree(straight, shrink_film(straight).tree, {effort_of_first_pass(options.effort), options.seed}, quiet_)
            .tree;
    std::vector<Component> pieces = pieces_of(tree);
    if (terrain_.existing != nullptr) return pieces;
    const Forest forest = within(pieces);
    is_unhindered_ = forest.cost <= terrain_.surface.least_factor() * totals(tree).length * (1 + 1e-12);
    if (is_unhindered_) offer(forest);
    if (is_unhindered_ || !(forest.cost <= tuning::promising_plane_tree * best_.cost)) return pieces;
    return trees_of(improved(forest));
  }

  Forest from_roadmap(const Roadmap& roadmap, const Random& random) {
    const graph::Graph& graph = roadmap.graph();
    if (monitor_.stopped() || !graph::unreachable_terminals(graph).empty()) return {};
    const graph::SteinerTree tree =
        graph::cheapest_tree(graph, graph::spanning_tree_of_paths(graph), {Effort::fast, Random(random).bits()}, quiet_)
            .tree;
    const Forest forest = within(roadmap.paths_of(tree.edges));
    if (forest.cost == infinity || !needs_band(terrain_)) return improved(forest);
    std::vector<Component> trees = trees_of(forest);
    for_each_in_parallel(
        trees.size(), [&](std::size_t i) { trees[i] = cheapest_in_band(lattice_, trees[i], roadmap.block(), quiet_); });
    return improved(within(trees));
  }

  /// It is offered too. A forest that has not been relaxed is not, as it would gain a trifle by very many bends.
  Forest improved(Forest forest) {
    for (int round = 0; round < tuning::most_rounds && forest.cost < infinity && !monitor_.stopped(); ++round) {
      const double before = forest.cost;
      insert_junctions(terrain_, forest);
      std::vector<Component> components = full_components_of(forest);
      std::vector<Component*> fresh;
      for (Component& component : components) {
        if (!at_rest_.contains(fingerprint_of(component))) fresh.push_back(&component);
      }
      for_each_in_parallel(fresh.size(), [&](std::size_t i) {
        *fresh[i] = relaxed(terrain_, std::move(*fresh[i]), lattice_.spacing() / 2, quiet_).component;
      });
      for (const Component* component : fresh) at_rest_.insert(fingerprint_of(*component));
      offer(forest = within(components));
      if (!(forest.cost < before * (1 - tuning::least_gain_of_round))) break;
    }
    if (monitor_.stopped()) offer(forest);
    return forest;
  }

  /// The best forest, and the pieces, make a small graph, in which the good parts of each come together.
  [[nodiscard]] Forest recombined(std::vector<Component> more) const {
    std::vector<Component> pieces = trees_of(best_);
    const std::size_t favoured = pieces.size();
    append(pieces, std::move(more));
    return within(pieces, favoured);
  }

  const Roadmap& first_roadmap_;
  const Lattice& lattice_;
  const Terrain& terrain_;
  const Tree& sites_;
  const Monitor& monitor_;
  Monitor quiet_;
  Forest best_;
  /// The plane search's tree keeps to the cheapest level ground.
  bool is_unhindered_ = false;
  std::unordered_set<std::uint64_t> at_rest_;
};

}  // namespace

Forest cheapest_forest(const Roadmap& roadmap, const Forest& start, const Tree& sites, const SearchOptions& options,
                       const Monitor& monitor) {
  require_an_end(options.effort, monitor);
  return start.edges.empty() ? start : Search(roadmap, start, sites, monitor).run(options);
}

Tree tree_in_plane(const Terrain& terrain, const Forest& forest, const Tree& sites) {
  Tree tree{{}, sites.weights, {}};
  for (Index v = 0; v < forest.points.size(); ++v)
    tree.points.push_back(v < forest.terminals ? sites.points[v] : terrain.in_plane(forest.points[v]));
  for (auto [from, to] : forest.edges) {
    const Point start = forest.points[from];
    const int pieces = terrain.surface.pieces(start, forest.points[to]);
    for (int i = 1; i < pieces; ++i) {
      tree.edges.push_back({std::exchange(from, tree.vertices()), tree.vertices()});
      tree.points.push_back(terrain.in_plane(start + 1.0 * i / pieces * (forest.points[to] - start)));
    }
    tree.edges.push_back({from, to});
  }
  return tree;
}

}  // namespace wsmt::terrain
