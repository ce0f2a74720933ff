#include "wsmt/models/terrain/reach.hpp"

#include <set>

#include "wsmt/graph/voronoi.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::terrain {
namespace {

/// The connected parts of a roadmap.
class Parts {
 public:
  explicit Parts(const Roadmap& roadmap) : roadmap_(roadmap), of_vertex_(roadmap.graph().vertices()) {
    DisjointSets sets(of_vertex_.size());
    for (const auto [a, b] : roadmap.graph().edges()) sets.unite(a, b);
    for (Index v = 0; v < of_vertex_.size(); ++v) of_vertex_[v] = sets.find(v);
  }

  [[nodiscard]] Index of_vertex(Index v) const { return v == no_index ? v : of_vertex_[v]; }
  [[nodiscard]] Index of_node(Index node) const { return of_vertex(roadmap_.vertex_near(node)); }

  /// That with the most of the first so many vertices, which must have an edge to count; or `no_index`.
  [[nodiscard]] Index with_most(Index vertices) const {
    std::vector<Index> counts(of_vertex_.size());
    for (Index v = 0; v < vertices; ++v) counts[of_vertex_[v]] += roadmap_.graph().arcs(v).empty() ? 0 : 1;
    const auto most = std::ranges::max_element(counts);
    return *most == 0 ? no_index : static_cast<Index>(most - counts.begin());
  }

 private:
  const Roadmap& roadmap_;
  std::vector<Index> of_vertex_;
};

template <class Visit>
void for_nodes_on_side(const Lattice& lattice, std::size_t side, Visit visit) {
  const bool is_column = side % 2 == 0;
  const int across = side < 2 ? 0 : (is_column ? lattice.columns() : lattice.rows()) - 1;
  for (int i = 0; i < (is_column ? lattice.rows() : lattice.columns()); ++i)
    visit(lattice.node(is_column ? GridPoint{across, i} : GridPoint{i, across}));
}

/// The most expensive path in the spanning forest of the terminals.
double bottleneck_of(const graph::Graph& graph, const graph::Voronoi& voronoi) {
  DisjointSets sets(graph.terminals().size());
  double bottleneck = 0;
  for (const graph::Link& link : voronoi.links()) {
    if (const auto [a, b] = voronoi.bases_of(link.edge); sets.unite(a, b)) bottleneck = link.cost;
  }
  return bottleneck;
}

/// The nearest places of one part of the ground.
class Exits {
 public:
  Exits(const Roadmap& roadmap, const Parts& parts, Index part)
      : lattice_(roadmap.lattice()), terrain_(lattice_.terrain()) {
    std::vector<bool> is_in(lattice_.size());
    for (Index node = 0; node < lattice_.size(); ++node) is_in[node] = parts.of_node(node) == part;
    const auto is_inner = [&](GridPoint p) {
      return std::ranges::all_of(
          std::array<GridPoint, 4>{{{p.x - 1, p.y}, {p.x + 1, p.y}, {p.x, p.y - 1}, {p.x, p.y + 1}}},
          [&](GridPoint next) { return lattice_.has(next) && is_in[lattice_.node(next)]; });
    };
    std::vector<Point> in_plane;
    for (Index node = 0; node < lattice_.size(); ++node) {
      if (!is_in[node] || (node < lattice_.grid_size() && is_inner(lattice_.grid_point(node)))) continue;
      rim_.push_back(lattice_.at(node));
      in_plane.push_back(terrain_.in_plane(rim_.back()));
    }
    index_ = BoxIndex::of_points(in_plane);
  }

  /// In the plane.
  [[nodiscard]] Point nearest(Point target) const {
    constexpr Index tries = 12;
    std::vector<Index> near;
    index_.nearest(target, tries, near);
    std::ranges::sort(near);
    Point best{infinity, infinity};
    for (const Index i : near) {
      const Point found = terrain_.in_plane(approach(rim_[i], target));
      if (!(distance(best, target) <= distance(found, target))) best = found;
    }
    return best;
  }

 private:
  /// Walks towards the target while the ground lets it.
  [[nodiscard]] Point approach(Point at, Point target) const {
    const Surface& surface = terrain_.surface;
    const Affine& map = surface.to_plane().affine();
    const auto gap = [&](Point place) { return distance(terrain_.in_plane(place), target); };
    for (double step = lattice_.spacing(); step > 32 * surface.nearness();) {
      const Point way = target - terrain_.in_plane(at);
      const Point straight = map.inverse(map.origin + way);
      const auto up_to = [&](double value) { return std::clamp(value, -step, step); };
      std::vector<Point> places{at + std::min(1.0, step / norm(straight)) * straight,
                                at + Point{up_to(dot(way, map.along_x) / dot(map.along_x, map.along_x)), 0},
                                at + Point{0, up_to(dot(way, map.along_y) / dot(map.along_y, map.along_y))},
                                {std::round(at.x), at.y},
                                {at.x, std::round(at.y)}};
      for (int i = 0; i < 16; ++i)
        places.push_back(at + step * Point{std::cos(i * std::numbers::pi / 8), std::sin(i * std::numbers::pi / 8)});
      if (terrain_.barriers) {
        for (const Point foot : terrain_.barriers->feet_of(target, terrain_.in_plane(at), step * terrain_.cell()))
          places.push_back(terrain_.from_plane(foot));
      }
      Point best = at;
      for (const Point place : places) {
        if (gap(place) < gap(best) - terrain_.tolerance() * terrain_.cell() && terrain_.cost(at, place) < infinity)
          best = place;
      }
      if (std::exchange(at, best) == best) step /= 2;
    }
    return at;
  }

  const Lattice& lattice_;
  const Terrain& terrain_;
  std::vector<Point> rim_;
  BoxIndex index_;
};

}  // namespace

// A way that leaves the window and comes back pays twice for getting to its rim, whatever lies beyond. It can help only
// if that is less than the most expensive path of the spanning tree. A way to existing lines need not come back.
Sides sides_that_matter(const Roadmap& roadmap, const Sides& open) {
  const Lattice& lattice = roadmap.lattice();
  const bool has_existing = lattice.terrain().existing != nullptr;
  const graph::Voronoi voronoi = graph::Voronoi::of_terminals(roadmap.graph());
  const double worth = bottleneck_of(roadmap.graph(), voronoi) / (has_existing ? 1 : 2);
  const Parts parts(roadmap);
  Sides matter{};
  std::array<std::set<Index>, 4> reaching;
  std::set<Index> all_reaching;
  for (std::size_t side = 0; side < open.size(); ++side) {
    if (!open[side]) continue;
    for_nodes_on_side(lattice, side, [&](Index node) {
      const Index v = roadmap.vertex_near(node);
      if (v == no_index || voronoi[v].base >= lattice.terminals()) return;
      matter[side] = matter[side] || voronoi[v].distance + roadmap.cost_to_vertex(node) < worth;
      if (!has_existing || parts.of_vertex(v) != parts.of_vertex(lattice.terminals()))
        reaching[side].insert(parts.of_vertex(v));
    });
    all_reaching.insert(reaching[side].begin(), reaching[side].end());
  }
  const bool are_apart = all_reaching.size() > (has_existing ? 0 : 1);
  for (std::size_t side = 0; side < open.size(); ++side)
    matter[side] = matter[side] || (are_apart && !reaching[side].empty());
  return matter;
}

std::vector<zones::CutOff> cut_off_terminals(const Roadmap& roadmap, const Tree& sites, bool finds_exits) {
  const Lattice& lattice = roadmap.lattice();
  const Terrain& terrain = lattice.terrain();
  const Parts parts(roadmap);
  std::vector<Index> candidates{terrain.existing != nullptr ? parts.of_vertex(lattice.terminals())
                                                            : parts.with_most(lattice.terminals())};
  if (finds_exits && terrain.existing == nullptr) candidates.push_back(parts.with_most(roadmap.graph().vertices()));
  std::optional<std::pair<double, std::vector<zones::CutOff>>> best;
  for (const Index part : candidates) {
    std::optional<Exits> exits;
    std::pair<double, std::vector<zones::CutOff>> ways{0, {}};
    for (Index t = 0; t < lattice.terminals(); ++t) {
      if (parts.of_vertex(t) == part) continue;
      zones::CutOff& one = ways.second.emplace_back(
          zones::CutOff{t, !terrain.is_open(terrain.position(lattice.terminal_places()[t])), {infinity, infinity}});
      if (finds_exits && part != no_index)
        one.exit = (exits ? *exits : exits.emplace(roadmap, parts, part)).nearest(sites.points[t]);
      ways.first += distance(one.exit, sites.points[t]);
    }
    if (!best || ways.first < best->first) best = std::move(ways);
    if (best->second.empty() || candidates.front() == candidates.back()) break;
  }
  return std::move(best.value().second);
}

}  // namespace wsmt::terrain
