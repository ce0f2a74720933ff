#include "wsmt/solve/zoned.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/zones/zoned_tree.hpp"

namespace wsmt {
namespace {

Answer measured(ZonedTree zoned, const Labels& labels) {
  Answer answer = answer_of(std::move(zoned.tree));
  const Tree& tree = answer.tree;
  const auto around = adjacency(tree.vertices(), tree.edges);
  std::vector<bool> is_bend(tree.vertices());
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) is_bend[v] = around[v].size() == 2;
  answer.course = {std::move(zoned.factors), std::move(zoned.is_on_border), std::move(is_bend)};
  answer.totals.weighted_length = tree.weights[0] * answer.energy.emplace(network_of(tree, *answer.course).energy());
  return on_ground(std::move(answer), labels);
}

ZonedTrees trees_of(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  try {
    return zoned_trees(problem.start, problem.zones.value(),
                       options.method == Method::search ? std::optional(options.search) : std::nullopt, monitor);
  } catch (const ZoneError& error) {
    if (!is_geodesic(problem.labels)) throw;
    const auto& [crs, projection] = *problem.labels.chart;
    throw ZoneError(error.cause, error.zone, error.terminal, crs.from_lonlat(projection.value().reverse(error.place)));
  }
}

}  // namespace

Result solve_over_zones(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  ZonedTrees trees = trees_of(problem, options, monitor);
  Result result;
  result.method = options.method;
  result.geodesic = is_geodesic(problem.labels);
  const Answer& start = result.zoned_start.emplace(measured(std::move(trees.start), problem.labels));
  result.start = start.totals;
  result.start_energy = start.energy;
  result.answer = measured(std::move(trees.best), problem.labels);
  result.stopped_early = trees.stopped_early;
  result.warnings = std::move(trees.warnings);
  for (const std::string& warning : result.warnings) monitor.warn(warning);
  return result;
}

}  // namespace wsmt
