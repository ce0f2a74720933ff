#include "wsmt/evolver/replay.hpp"

#include <cassert>
#include <unordered_map>

#include "wsmt/core/film_report.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/evolver/jobs.hpp"
#include "wsmt/models/network/model.hpp"

namespace wsmt {
namespace {

/// The vertices are those of the report.
Network relaxed_network(const Report& report, const Tree& tree, const Start& start) {
  if (tree.edges != start.tree.edges || tree.vertices() != start.tree.vertices())
    throw EvolverError("Evolver read another network from the datafile");
  Network network = network_at_start(start);
  for (Index v = 0; v < tree.vertices(); ++v)
    network.vertices[v].at = start.network || !start.heights.empty()
                                 ? report.vertices[v].state.at
                                 : std::array{tree.points[v].x, tree.points[v].y, 0.0};
  return network;
}

/// Evolver numbers vertices in the order of the file, so with the fixed ones first they are numbered as in `start`.
PricedTree reported_tree(Report report, const Start& start, Axes axes, EvolverPart part) {
  std::stable_partition(report.vertices.begin(), report.vertices.end(),
                        [](const Report::Vertex& v) { return v.state.fixed; });
  PricedTree priced;
  Tree& tree = priced.tree;
  std::unordered_map<std::size_t, Index> index_of;
  std::vector<double> film_weights;
  for (const auto& [id, state, film_weight] : report.vertices) {
    film_weights.push_back(film_weight);
    index_of[id] = tree.vertices();
    tree.points.push_back({state.at.at(axes[0]), state.at.at(axes[1])});
    if (state.fixed) tree.weights.push_back(state.weight);
    priced.weights.push_back(state.weight);
    if (!start.heights.empty()) priced.heights.push_back(state.at[2]);
  }
  for (const auto& [a, b] : report.edges) {
    if (!index_of.contains(a) || !index_of.contains(b))
      throw EvolverError("Evolver printed an edge without its vertices");
    tree.edges.push_back({index_of[a], index_of[b]});
  }
  if (tree.terminals() != start.tree.terminals())
    throw EvolverError("Evolver's result has other terminals than the input");
  if (!start.heights.empty()) {
    priced.course = PricedTree::Course::straight;
    add_rises(priced.lengths = lengths_of(tree, {}), priced);
  }
  priced.totals = report.totals;
  if (part == EvolverPart::film) priced.figures.push_back(film_weighted_figure(report.film_weighted_length));
  if (part == EvolverPart::relax) attach_network(priced, relaxed_network(report, tree, start), report.energy);
  assert(priced.is_consistent());
  return on_ground(std::move(priced), start.labels, std::move(film_weights));
}

}  // namespace

PricedTree evolvers_tree(const Start& start, EvolverPart part, const EvolverOptions& options, const Monitor& monitor) {
  assert(runs_in_evolver(part));
  if (options.datafile && !starts_from(start, *options.datafile)) {
    EvolverOptions merged = options;
    merged.datafile.reset();
    return evolvers_tree(start, part, merged, monitor);
  }
  // A tree written here is in the xy plane, wherever the user's datafile had it.
  const Axes axes = options.datafile || start.network ? start.axes : Axes{0, 1};
  return reported_tree(run_job(start, part, options, monitor), start, axes, part);
}

Solution evolvers_solution(const Start& start, std::string_view method, EvolverPart part, const EvolverOptions& options,
                           const Monitor& monitor) {
  Solution solution{.result = evolvers_tree(start, part, options, monitor),
                    .start = loaded_start(start),
                    .method = std::string(method),
                    .engine = "evolver",
                    .evolver_part = part,
                    .labels = start.labels,
                    .geodesic = is_geodesic(start.labels),
                    .check = {.reason = "the answer is Evolver's own"}};
  if (part == EvolverPart::film) advise_on_film(solution);
  if (part == EvolverPart::relax) solution.junction = free_point;
  return solution;
}

PricedTree loaded_start(const Start& start) {
  return on_ground(start.network ? priced_network(start, *start.network) : priced_as_given(start), start.labels);
}

}  // namespace wsmt
