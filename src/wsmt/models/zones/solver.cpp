#include "wsmt/models/zones/solver.hpp"

#include <fmt/format.h>

#include <numeric>

#include "wsmt/film/shrink.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/geometry/polygon.hpp"
#include "wsmt/models/zones/search/search.hpp"
#include "wsmt/models/zones/search/starts.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/tree/tree3.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

ZonedTree tree_of(const EmbeddedForest& forest, const Tree& sites, const ScaledGround& ground) {
  ZonedTree zoned{{{}, sites.weights, {}}, {}, {}};
  for (Index v = 0; v < forest.size(); ++v) {
    zoned.tree.points.push_back(1 / ground.scale() * forest.at(v));
    if (ground.subdivision().has_existing()) zoned.is_tap.push_back(forest.is_tap(v));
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
  const std::vector<Index> taps = forest.taps();
  const auto is_on_existing = [&](Index v) { return subdivision.is_on_existing(locations[v]); };
  return edges.size() + (subdivision.has_existing() ? taps.size() : 1) == forest.size() &&
         std::ranges::all_of(taps, is_on_existing) && std::abs(cost - forest.cost()) <= 1e-7 * forest.cost() &&
         CrossingFinder(points, edges).initial().empty();
}

std::vector<Location> locations_of(const Tree& sites, const ScaledGround& ground) {
  std::vector<Location> locations;
  for (Index t = 0; t < sites.terminals(); ++t) {
    if (locations.emplace_back(ground.subdivision().locate(ground.scale() * sites.points[t])).factor == infinity)
      throw ZoneError("{terminal} at {place} lies inside this barrier", no_index, t, sites.points[t]);
  }
  return locations;
}

}  // namespace

ZoneSolver::ZoneSolver(ScaledGround ground, Tree sites, const Monitor& monitor)
    : ground_(std::move(ground)),
      sites_(std::move(sites)),
      locations_(locations_of(sites_, ground_)),
      spanning_(locations_) {
  const Subdivision& subdivision = ground_.subdivision();
  if (locations_.size() == 1 && !subdivision.has_existing()) return;
  const Roadmap& roadmap = roadmap_.emplace(subdivision, locations_);
  monitor.report("cheapest paths", 0);
  straight_ = shortest_spanning_tree(sites_, ground_.scale());
  paths_ = unscaling_errors(ground_.scale(),
                            [&] { return spanning_paths(subdivision, roadmap, locations_, straight_.edges); });
  spanning_ = completed(std::move(spanning_), paths_, subdivision);
}

ZonedTree ZoneSolver::start() const { return tree_of(spanning_, sites_, ground_); }

double ZoneSolver::reach() const {
  double bottleneck = 0;
  for (const Path& path : paths_) bottleneck = std::max(bottleneck, path.forest.cost());
  return bottleneck / ground_.subdivision().least_factor() / ground_.scale();
}

ZonedTrees ZoneSolver::run(const std::optional<SearchOptions>& search, const Monitor& monitor) const {
  ZonedTrees trees{start(), start()};
  if (!roadmap_) return trees;
  if (search) {
    const StopLatch latch(monitor);
    const EmbeddedForest best = searched(*search, latch.monitor());
    trees.stopped_early = latch.has_stopped();
    if (is_sound(best, ground_.subdivision()))
      return {trees.start, tree_of(best, sites_, ground_), trees.stopped_early};
    trees.warnings.emplace_back(
        "the search among the zones gave an invalid tree, so this is the start; please report it");
  }
  if (!is_sound(spanning_, ground_.subdivision()))
    trees.warnings.emplace_back(
        "terminals or borders lie so near to each other that edges of this tree may touch, or be mispriced");
  return trees;
}

EmbeddedForest ZoneSolver::searched(const SearchOptions& options, const Monitor& monitor) const {
  const Subdivision& subdivision = ground_.subdivision();
  const SearchOptions bounded{effort_of_first_pass(options.effort), options.seed};
  Tree plain = search_tree(straight_, shrink_film(straight_).tree, bounded, monitor).tree;
  if (subdivision.has_existing()) plain = within_trees_of(std::move(plain), spanning_);
  std::vector starts{
      completed(usable_part_of(plain, locations_, subdivision, Usable::at_one_cost), paths_, subdivision), spanning_};
  // If the shortest tree keeps to the cheapest ground, the zones are not in its way.
  const bool is_unhindered = !subdivision.has_existing() &&
                             starts[0].cost() <= subdivision.least_factor() * totals(plain).length * (1 + 1e-12);
  if (sites_.steiner_points() > 0) {
    Tree resumed = sites_;
    for (Point& point : resumed.points) point = ground_.scale() * point;
    starts.push_back(
        completed(usable_part_of(resumed, locations_, subdivision, Usable::outside_barriers), paths_, subdivision));
  } else if (is_unhindered && options.effort != Effort::endless) {
    return starts[0];
  }
  return cheapest_forest(std::move(starts), subdivision, roadmap_.value(), options, monitor);
}

}  // namespace wsmt::zones

namespace wsmt {

ZonedTrees zoned_trees(const Tree& sites, std::span<const Zone> zones, const std::optional<SearchOptions>& search,
                       const Monitor& monitor) {
  if (sites.terminals() > most_terminals_among_zones)
    throw ZoneError(fmt::format("zones take at most {} terminals, and there are {}", most_terminals_among_zones,
                                sites.terminals()));
  if (search) require_an_end(search->effort, monitor);
  zones::require_sound(zones);
  try {
    monitor.report("zones", 0);
    return zones::ZoneSolver({terminal_points(sites), zones}, sites, monitor).run(search, monitor);
  } catch (const ZoneError& error) {
    if (error.terminal == no_index) throw;
    std::vector<Index> all(zones.size());
    std::iota(all.begin(), all.end(), Index{0});
    throw ZoneError(error.cause, zones::barrier_round(zones, all, error.place), error.terminal, error.place);
  }
}

}  // namespace wsmt
