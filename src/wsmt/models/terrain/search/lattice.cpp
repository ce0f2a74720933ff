#include "wsmt/models/terrain/search/lattice.hpp"

#include <numeric>

#include "wsmt/geometry/line.hpp"
#include "wsmt/geometry/neighbours.hpp"
#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

int parts_of_cell(const Surface& surface, std::size_t terminals) {
  const double cells = surface.size().x * surface.size().y;
  const double wanted =
      std::sqrt((tuning::least_nodes + tuning::nodes_per_terminal * static_cast<double>(terminals)) / cells);
  const double for_heights = std::min(surface.fineness_of_heights(), std::sqrt(tuning::most_nodes_for_heights / cells));
  return static_cast<int>(std::max({1.0, std::round(wanted), surface.has_formula() ? 1 : std::round(for_heights)}));
}

/// The ends of a segment of the plane, and points between them that are at most `spacing` apart.
std::vector<Point> places_along(const Terrain& terrain, Point from, Point to, double spacing) {
  const Warp& warp = terrain.surface.to_plane();
  const double step = std::min(spacing, warp.longest_straight() / 2) * warp.affine().shortest_step();
  const int steps = 1 + static_cast<int>(distance(from, to) / step);
  std::vector<Point> places;
  for (int i = 0; i <= steps; ++i)
    places.push_back(terrain.from_plane(i == steps ? to : from + 1.0 * i / steps * (to - from)));
  return places;
}

}  // namespace

std::vector<GridPoint> steps_up_to(int longest) {
  std::vector<GridPoint> steps;
  for (int y = -longest; y <= longest; ++y) {
    for (int x = -longest; x <= longest; ++x) {
      if (std::gcd(x, y) == 1) steps.push_back({x, y});
    }
  }
  return steps;
}

Lattice::Lattice(const Terrain& terrain, std::span<const Point> terminals, std::span<const Edge> near_pairs)
    : terrain_(terrain),
      parts_(parts_of_cell(terrain.surface, terminals.size())),
      columns_(static_cast<int>(terrain.surface.size().x) * parts_ + 1),
      rows_(static_cast<int>(terrain.surface.size().y) * parts_ + 1),
      further_(terminals.begin(), terminals.end()),
      terminals_(static_cast<Index>(terminals.size())) {
  if (terrain.existing != nullptr) add_taps();
  std::vector<Edge> pairs;
  for (const auto [a, b] : near_pairs) pairs.push_back({terminal(a), terminal(b)});
  if (terrain.barriers) add_barrier_points(pairs);
  link(std::move(pairs));
}

GridPoint Lattice::grid_point(Point at) const {
  const auto before = [&](double value, int count) {
    return static_cast<int>(std::min(std::max(0.0, value * parts_), count - 1.0));
  };
  return {before(at.x, columns_), before(at.y, rows_)};
}

void Lattice::add_taps() {
  const auto add = [&](Point at) {
    if (std::isfinite(norm(at)) && at != further_.back() && terrain_.is_open(terrain_.position(at)))
      further_.push_back(at);
  };
  const PlaneLines& lines = terrain_.existing->lines;
  const Box box = terrain_.surface.box_in_plane();
  for (const auto [a, b] : lines.segments) {
    if (const auto part = part_in(box, lines.points[a], lines.points[b]))
      std::ranges::for_each(places_along(terrain_, part->first, part->second, spacing()), add);
  }
  for (Index t = 0; t < terminals_; ++t) {
    if (!terrain_.position(further_[t]).is_on_rasters) continue;
    if (const Point foot = terrain_.tap_near(further_[t]);
        std::isfinite(norm(foot)) && terrain_.is_open(terrain_.position(foot)))
      further_.push_back(foot);
  }
  taps_ = static_cast<Index>(further_.size()) - terminals_;
}

void Lattice::add_barrier_points(std::vector<Edge>& pairs) {
  std::map<std::pair<double, double>, Index> known;
  const auto node_at = [&](Point at) {
    if (!std::isfinite(norm(at)) || terrain_.surface.factor(terrain_.position(at)) == infinity) return no_index;
    const auto [entry, is_new] = known.try_emplace({at.x, at.y}, size());
    if (is_new) further_.push_back(at);
    return entry->second;
  };
  for (const auto& [from, to] : terrain_.barriers->borders()) {
    Index last = no_index;
    for (const Point at : places_along(terrain_, from, to, 2 * spacing())) {
      const Index next = node_at(at);
      if (last != no_index && next != no_index) pairs.push_back({last, next});
      last = next;
    }
  }
  // In a gap between barriers, a terminal sees its nearest border if nothing else.
  for (Index t = 0; t < terminals_; ++t) {
    if (!terrain_.position(further_[t]).is_on_rasters) continue;
    const Point at = terrain_.in_plane(further_[t]);
    const std::vector<Point> feet = terrain_.barriers->feet_of(at, at, 2 * spacing() * terrain_.cell());
    if (feet.empty()) continue;
    const Index foot =
        node_at(terrain_.from_plane(std::ranges::min(feet, {}, [&](Point p) { return distance(p, at); })));
    if (foot != no_index) pairs.push_back({terminal(t), foot});
  }
}

void Lattice::link(std::vector<Edge> pairs) {
  std::vector<Index> open;
  std::vector<Point> places;
  for (Index from = grid_size(); from < size(); ++from) {
    if (from < terminal(terminals_) && !terrain_.is_open(terrain_.position(at(from)))) continue;
    open.push_back(from);
    places.push_back(at(from));
    const GridPoint here = grid_point(from);
    for (int i = 0; i < 16; ++i) {
      if (const GridPoint there{here.x - 1 + i % 4, here.y - 1 + i / 4}; has(there))
        pairs.push_back({from, node(there)});
    }
  }
  for (const auto [a, b] : nearest_pairs(places, tuning::linked_points)) pairs.push_back({open[a], open[b]});
  const auto is_shut = [&](Index end) { return end >= grid_size() && !std::ranges::binary_search(open, end); };
  std::erase_if(pairs,
                [&](Edge pair) { return is_shut(pair.a) || is_shut(pair.b) || (is_tap(pair.a) && is_tap(pair.b)); });
  std::vector<double> costs(pairs.size());
  for_blocks(pairs.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) costs[i] = terrain_.cost(at(pairs[i].a), at(pairs[i].b));
  });
  has_arcs_.resize(size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (costs[i] == infinity) continue;
    const auto [a, b] = pairs[i];
    has_arcs_[a] = has_arcs_[b] = true;
    arcs_[a].push_back({b, costs[i]});
    arcs_[b].push_back({a, costs[i]});
  }
}

}  // namespace wsmt::terrain
