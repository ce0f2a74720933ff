#include "wsmt/models/zones/zoned_tree.hpp"

#include <fmt/format.h>

#include "wsmt/film/shrink.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/models/zones/search/search.hpp"
#include "wsmt/models/zones/search/starts.hpp"
#include "wsmt/models/zones/subdivision/polygons.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/spanning/of_sites.hpp"

namespace wsmt {
namespace {

using namespace zones;

/// What is this near to a border, as a share of the terminals' extent, is on it.
constexpr double nearness = 5e-10;
/// The tolerance may grow to this share, for coordinates that leave too few digits.
constexpr double coarsest_nearness = 1e-5;

/// Lengths are multiplied by a power of two, which is exact, so that their fourth powers stay in range.
struct Units {
  Units(std::span<const Point> terminals, std::span<const Zone> zones) {
    Box own;
    Box all = box_round(zones);
    for (const Point p : terminals) {
      own.add(p);
      all.add(p);
    }
    const double largest = std::max({-all.low.x, -all.low.y, all.high.x, all.high.y});
    const double extent = own.extent() > 0 ? own.extent() : (largest > 0 ? all.extent() + largest / 1024 : 1);
    scale = std::ldexp(1, -std::ilogb(extent));
    tolerance = scale * std::max(nearness * extent, 8 * std::numeric_limits<double>::epsilon() * largest);
    if (tolerance > coarsest_nearness)
      throw ZoneError(
          "the coordinates are over a billion times the extent of the terminals; clip the zones, or shift everything "
          "towards the origin");
  }

  double scale;
  double tolerance;
};

std::vector<Zone> scaled(std::span<const Zone> given, double scale) {
  std::vector<Zone> zones(given.begin(), given.end());
  for (Zone& zone : zones) {
    for (Ring& ring : zone.rings) std::ranges::transform(ring, ring.begin(), [&](Point p) { return scale * p; });
  }
  return zones;
}

ZonedTree tree_of(const EmbeddedForest& forest, const Tree& sites, double scale) {
  ZonedTree zoned{{{}, sites.weights, {}}, {}, {}};
  for (Index v = 0; v < forest.size(); ++v) {
    zoned.tree.points.push_back(1 / scale * forest.at(v));
    zoned.is_on_border.push_back(!forest.location(v).is_open());
  }
  forest.for_edges([&](Index v, const Link& link) {
    zoned.tree.edges.push_back({v, link.to});
    zoned.factors.push_back(link.factor);
  });
  return zoned;
}

/// Whether it is plane, and costs what it says if each vertex is looked up afresh.
bool is_sound(const EmbeddedForest& forest, const Subdivision& subdivision) {
  std::vector<Point> points(forest.size());
  std::vector<Location> locations(forest.size());
  for (Index v = 0; v < forest.size(); ++v) locations[v] = subdivision.locate(points[v] = forest.at(v));
  std::vector<Edge> edges;
  double cost = 0;
  forest.for_edges([&](Index v, const Link& link) {
    edges.push_back({v, link.to});
    cost += subdivision.cost(locations[v], locations[link.to]);
  });
  return edges.size() + 1 == forest.size() && std::abs(cost - forest.cost()) <= 1e-7 * forest.cost() &&
         CrossingFinder(points, edges).initial().empty();
}

/// The problem in those units.
class ScaledProblem {
 public:
  ScaledProblem(const Units& units, const Tree& given, std::span<const Zone> zones)
      : subdivision_(scaled(zones, units.scale), units.tolerance), given_(given), scale_(units.scale) {
    for (Index t = 0; t < given.terminals(); ++t) {
      const Location& location = locations_.emplace_back(subdivision_.locate(scale_ * given.points[t]));
      if (location.factor == infinity)
        throw ZoneError("{terminal} at {place} lies inside this barrier", no_index, t, location.at);
    }
  }

  [[nodiscard]] ZonedTrees run(const std::optional<SearchOptions>& search, const Monitor& monitor) const {
    if (locations_.size() == 1)
      return {tree_of(EmbeddedForest(locations_), given_, scale_), tree_of(EmbeddedForest(locations_), given_, scale_)};
    const Roadmap roadmap(subdivision_, locations_);
    monitor.report("cheapest paths", 0);
    const Tree straight = shortest_spanning_tree(given_, scale_);
    const std::vector<Path> paths = spanning_paths(subdivision_, roadmap, locations_, straight.edges);
    const EmbeddedForest spanning = completed(EmbeddedForest(locations_), paths, subdivision_);
    ZonedTrees trees{tree_of(spanning, given_, scale_), tree_of(spanning, given_, scale_)};
    if (search) {
      const StopLatch latch(monitor);
      const EmbeddedForest best = searched(spanning, straight, roadmap, paths, *search, latch.monitor());
      trees.stopped_early = latch.has_stopped();
      if (is_sound(best, subdivision_)) return {trees.start, tree_of(best, given_, scale_), trees.stopped_early};
      trees.warnings.emplace_back(
          "the search among the zones gave an invalid tree, so this is the start; please report it");
    }
    if (!is_sound(spanning, subdivision_))
      trees.warnings.emplace_back(
          "terminals or borders lie so near to each other that edges of this tree may touch, or be mispriced");
    return trees;
  }

 private:
  [[nodiscard]] EmbeddedForest searched(const EmbeddedForest& spanning, const Tree& straight, const Roadmap& roadmap,
                                        std::span<const Path> paths, const SearchOptions& options,
                                        const Monitor& monitor) const {
    const SearchOptions bounded{effort_of_first_pass(options.effort), options.seed};
    const Tree plain = search_tree(straight, shrink_film(straight).tree, bounded, monitor).tree;
    std::vector starts{
        completed(usable_part_of(plain, locations_, subdivision_, Usable::at_one_cost), paths, subdivision_), spanning};
    // If the shortest tree keeps to the cheapest ground, the zones are not in its way.
    const bool is_unhindered = starts[0].cost() <= subdivision_.least_factor() * totals(plain).length * (1 + 1e-12);
    if (given_.steiner_points() > 0) {
      Tree resumed = given_;
      for (Point& point : resumed.points) point = scale_ * point;
      starts.push_back(
          completed(usable_part_of(resumed, locations_, subdivision_, Usable::outside_barriers), paths, subdivision_));
    } else if (is_unhindered && options.effort != Effort::endless) {
      return starts[0];
    }
    return cheapest_forest(std::move(starts), subdivision_, roadmap, options, monitor);
  }

  Subdivision subdivision_;
  const Tree& given_;
  double scale_;
  std::vector<Location> locations_;
};

}  // namespace

ZonedTrees zoned_trees(const Tree& sites, std::span<const Zone> zones, const std::optional<SearchOptions>& search,
                       const Monitor& monitor) {
  if (sites.terminals() > most_terminals_among_zones)
    throw ZoneError(fmt::format("zones take at most {} terminals, and there are {}", most_terminals_among_zones,
                                sites.terminals()));
  if (search) require_an_end(search->effort, monitor);
  require_sound(zones);
  const Units units(std::span(sites.points).first(sites.terminals()), zones);
  try {
    monitor.report("zones", 0);
    return ScaledProblem(units, sites, zones).run(search, monitor);
  } catch (const ZoneError& error) {
    const Point place = 1 / units.scale * error.place;
    throw ZoneError(error.cause, error.terminal == no_index ? error.zone : barrier_round(zones, place), error.terminal,
                    place);
  }
}

}  // namespace wsmt
