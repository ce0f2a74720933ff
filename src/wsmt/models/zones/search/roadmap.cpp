#include "wsmt/models/zones/search/roadmap.hpp"

#include "wsmt/geometry/neighbours.hpp"
#include "wsmt/geometry/octants.hpp"
#include "wsmt/geometry/segment_index.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt::zones {
namespace {

std::vector<Point> points_of(std::span<const Location> locations) {
  std::vector<Point> points(locations.size());
  std::ranges::transform(locations, points.begin(), &Location::at);
  return points;
}

/// Each point with its nearest neighbour in every direction, even where its nearest ones all lie on one border.
void add_neighbours(std::span<const Point> points, const RoadmapTuning& tuning, std::vector<Edge>& pairs) {
  const Index each = std::min(tuning.neighbours, static_cast<Index>(points.size() - 1));
  const std::vector<Index> nearest = nearest_neighbours(KdTree(points, 8), each);
  const Buckets<Index> octants = octant_neighbours(points);
  for (Index node = 0; node < points.size(); ++node) {
    std::uint64_t taken = 0;
    for (const Index other : std::span(nearest).subspan(std::size_t{node} * each, each)) {
      const Point way = points[other] - points[node];
      const auto sector =
          static_cast<Index>(std::lround(tuning.sectors * (1 + std::atan2(way.y, way.x) / (2 * std::numbers::pi)))) %
          tuning.sectors;
      if ((taken >> sector & 1U) == 0) pairs.push_back({node, other});
      taken |= std::uint64_t{1} << sector;
    }
    for (const Index other : octants[node]) pairs.push_back({node, other});
  }
}

}  // namespace

/// The nodes, with repeats, and the pairs that make it connected: along borders, and leftwards from whatever stands
/// apart.
class Roadmap::Draft {
 public:
  Draft(const Roadmap& roadmap, const Subdivision& subdivision, std::span<const Location> terminals)
      : locations(terminals.begin(), terminals.end()),
        roadmap_(roadmap),
        subdivision_(subdivision),
        first_corner_(static_cast<Index>(terminals.size())) {
    for (Index c = 0; c < subdivision.corners().size(); ++c) locations.push_back(subdivision.corner_location(c));
    for (const Location& location : locations) bounds_.add(location.at);
    outer = add({bounds_.low - Point{bounds_.extent() / 8, 0}});
    rim_.emplace_back(bounds_.low.y, outer);
    for (Index t = 0; t < terminals.size(); ++t) terminals[t].is_open() ? tie_leftwards(t) : note_on_border(t);
    for (const Index corner : subdivision.leftmost_corners()) tie_leftwards(first_corner_ + corner);
    if (subdivision.has_existing()) tie_to_existing(terminals);
    chain_borders();
    std::ranges::sort(rim_);
    for (std::size_t i = 1; i < rim_.size(); ++i) pairs.push_back({rim_[i - 1].second, rim_[i].second});
    scatter(0.5 * (bounds_.low + bounds_.high), bounds_.extent());
  }

  std::vector<Location> locations;
  std::vector<Edge> pairs;
  Index outer = 0;

 private:
  Index add(const Location& location) {
    locations.push_back(location);
    return static_cast<Index>(locations.size() - 1);
  }

  void note_on_border(Index node) {
    const Location& location = locations[node];
    if (location.corner != no_index) return pairs.push_back({node, first_corner_ + location.corner});
    on_borders_.emplace_back(location.border, subdivision_.line(location.border).along(location.at), node);
  }

  void tie_leftwards(Index node) {
    const Point from = locations[node].at;
    const std::optional<Location> hit = subdivision_.hit_leftwards(from);
    const Index end = add(hit ? subdivision_.locate_near(hit->at, 1) : Location{{locations[outer].at.x, from.y}});
    pairs.push_back({node, end});
    if (!locations[end].is_open()) return note_on_border(end);
    rim_.emplace_back(from.y, end);
  }

  /// The nodes of a line may be much farther apart than a terminal is from it.
  void tie_to_existing(std::span<const Location> terminals) {
    std::vector<Edge> existing;
    for (const Border& border : subdivision_.borders()) {
      if (border.is_existing) existing.push_back(border.ends);
    }
    const SegmentIndex index(subdivision_.corners(), existing);
    for (Index t = 0; t < terminals.size(); ++t) {
      if (subdivision_.is_on_existing(terminals[t])) continue;
      const Index foot = add(subdivision_.locate_near(index.nearest(terminals[t].at).to, 1));
      pairs.push_back({t, foot});
      note_on_border(foot);
    }
  }

  void sample(Index border, double from, double to) {
    const Point middle = subdivision_.line(border).at((from + to) / 2);
    if (to - from < roadmap_.gap_at(middle)) return;
    note_on_border(add({middle, no_index, border}));
    sample(border, from, (from + to) / 2);
    sample(border, (from + to) / 2, to);
  }

  void chain_borders() {
    for (Index b = 0; b < subdivision_.borders().size(); ++b) {
      sample(b, 0, subdivision_.line(b).length);
      on_borders_.emplace_back(b, -infinity, first_corner_ + subdivision_.borders()[b].ends.a);
      on_borders_.emplace_back(b, infinity, first_corner_ + subdivision_.borders()[b].ends.b);
    }
    std::ranges::sort(on_borders_);
    for (std::size_t i = 1; i < on_borders_.size(); ++i) {
      if (std::get<0>(on_borders_[i - 1]) == std::get<0>(on_borders_[i]))
        pairs.push_back({std::get<2>(on_borders_[i - 1]), std::get<2>(on_borders_[i])});
    }
  }

  /// The middles of the cells of a quadtree.
  void scatter(Point middle, double width) {
    if (!padded(bounds_, width / 2).overlaps({middle, middle})) return;
    if (width > std::numbers::sqrt2 * roadmap_.gap_at(middle)) {
      for (const Point way : {Point{-1, -1}, Point{-1, 1}, Point{1, -1}, Point{1, 1}})
        scatter(middle + width / 4 * way, width / 2);
    } else if (const Location location = subdivision_.locate(middle);
               location.is_open() && location.factor < infinity) {
      add(location);
    }
  }

  const Roadmap& roadmap_;
  const Subdivision& subdivision_;
  Index first_corner_;
  Box bounds_;
  std::vector<std::tuple<Index, double, Index>> on_borders_;  // the border, how far along it, and the node
  std::vector<std::pair<double, Index>> rim_;                 // the nodes left of everything, by height
};

Roadmap::Roadmap(const Subdivision& subdivision, std::span<const Location> terminals, const RoadmapTuning& tuning)
    : terminals_(points_of(terminals)),
      terminal_index_(BoxIndex::of_points(terminals_)),
      fineness_(std::clamp(tuning.coarsest * std::sqrt(static_cast<double>(terminals.size()) / tuning.many),
                           tuning.finest, tuning.coarsest)),
      least_gap_(1000 * subdivision.tolerance()) {
  Draft draft(*this, subdivision, terminals);
  // Neighbours in the plane become neighbours in memory.
  const std::vector<Point> drafted = points_of(draft.locations);
  const std::vector<Index> first = first_at_same_spot(drafted);
  const KdTree order(drafted, 8);
  std::vector<Index> numbers(drafted.size());
  for (Index slot = 0; slot < order.size(); ++slot) {
    const Index node = order.origin(slot);
    numbers[node] = size();
    if (first[node] == node) locations_.push_back(draft.locations[node]);
  }
  for (Index t = 0; t < terminals.size(); ++t) terminal_nodes_.push_back(numbers[t]);
  outer_node_ = numbers[first[draft.outer]];
  std::vector<Edge> pairs = std::move(draft.pairs);
  for (Edge& pair : pairs) pair = {numbers[first[pair.a]], numbers[first[pair.b]]};
  const std::vector<Point> points = points_of(locations_);
  add_neighbours(points, tuning, pairs);
  std::ranges::transform(pairs, pairs.begin(), ordered);
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());

  std::vector<float> costs(pairs.size());
  for_blocks(pairs.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      costs[i] = static_cast<float>(subdivision.cost(locations_[pairs[i].a], locations_[pairs[i].b]));
  });
  arcs_ = {size(), [&](auto put) {
             for (std::size_t i = 0; i < pairs.size(); ++i) {
               if (pairs[i].a == pairs[i].b || std::isinf(costs[i])) continue;
               put(pairs[i].a, {pairs[i].b, costs[i]});
               put(pairs[i].b, {pairs[i].a, costs[i]});
             }
           }};
  index_ = BoxIndex::of_points(points);
  std::vector<Point> taps;
  for (Index node = 0; node < size(); ++node) {
    if (!subdivision.is_on_existing(locations_[node])) continue;
    tap_nodes_.push_back(node);
    taps.push_back(points[node]);
  }
  tap_index_ = BoxIndex::of_points(taps);
}

double Roadmap::gap_at(Point point) const {
  thread_local std::vector<Index> near;
  terminal_index_.nearest(point, 3, near);
  double farthest = 0;
  for (const Index t : near) farthest = std::max(farthest, distance(point, terminals_[t]));
  return std::max(fineness_ * farthest, least_gap_);
}

}  // namespace wsmt::zones
