#include "wsmt/evolver/engine.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "wsmt/evolver/jobs.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/solve/validation.hpp"

namespace wsmt {
namespace {

/// Evolver numbers vertices in the order of the file, so with the fixed ones first they are numbered as in `problem`.
Answer answer_from(Report report, const Problem& problem, Axes axes, Method method) {
  std::stable_partition(report.vertices.begin(), report.vertices.end(),
                        [](const Report::Vertex& v) { return v.state.fixed; });
  Answer answer;
  std::unordered_map<std::size_t, Index> index_of;
  std::vector<double> film_weights;
  for (const auto& [id, state, film_weight] : report.vertices) {
    film_weights.push_back(film_weight);
    index_of[id] = answer.tree.vertices();
    answer.tree.points.push_back({state.at.at(axes[0]), state.at.at(axes[1])});
    if (state.fixed) answer.tree.weights.push_back(state.weight);
    answer.weights.push_back(state.weight);
  }
  for (const auto& [a, b] : report.edges) {
    if (!index_of.contains(a) || !index_of.contains(b))
      throw EvolverError("Evolver printed an edge without its vertices");
    answer.tree.edges.push_back({index_of[a], index_of[b]});
  }
  if (answer.tree.terminals() != problem.start.terminals())
    throw EvolverError("Evolver's result has other terminals than the input");
  answer.totals = report.totals;
  if (method == Method::film) answer.film_weighted_length = report.film_weighted_length;
  answer = on_ground(std::move(answer), problem.labels, film_weights);
  if (method != Method::relax) return answer;
  answer.energy = report.energy;
  answer.network = starting_network(problem);
  if (answer.tree.edges != problem.start.edges || answer.tree.vertices() != problem.start.vertices()) {
    throw EvolverError("Evolver read another network from the datafile");
  }
  for (Index v = 0; v < answer.tree.vertices(); ++v) {
    const Point in_plane = answer.tree.points[v];
    answer.network->vertices[v].at =
        problem.network ? report.vertices[v].state.at : std::array{in_plane.x, in_plane.y, 0.0};
  }
  return answer;
}

}  // namespace

Result solve_with_evolver(const Problem& problem, Method method, const EvolverOptions& options,
                          const Monitor& monitor) {
  if (!info_of(method).runs_in_evolver)
    throw std::invalid_argument(fmt::format("Evolver has no method {}", name_of(method)));
  if (problem.zones) throw std::invalid_argument("Evolver knows nothing of zones");
  validate(problem, method);
  if (options.datafile && !starts_from(problem, *options.datafile)) {
    EvolverOptions merged = options;
    merged.datafile.reset();
    return solve_with_evolver(problem, method, merged, monitor);
  }
  const Answer start = starting_answer(problem);
  // A tree written here is in the xy plane, wherever the user's datafile had it.
  const Axes axes = options.datafile || problem.network ? problem.axes : Axes{0, 1};
  Result result;
  result.method = method;
  result.engine = Engine::evolver;
  result.geodesic = is_geodesic(problem.labels);
  result.start = start.totals;
  result.start_energy = start.energy;
  result.answer = answer_from(run_job(problem, method, options, monitor), problem, axes, method);
  result.check.reason = "the answer is Evolver's own";
  return result;
}

Index quick_check_limit(Method method) { return method == Method::film ? 500 : 1500; }

}  // namespace wsmt
