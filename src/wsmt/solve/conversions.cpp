#include "wsmt/solve/conversions.hpp"

#include "wsmt/models/network/model.hpp"
#include "wsmt/models/plane/model.hpp"
#include "wsmt/models/zones/model.hpp"

namespace wsmt {

SolverChoice solver_for(Method method, bool has_zones) {
  const ModelType& model = has_zones ? zones_model() : (method == Method::relax ? network_model() : plane_model());
  const Solver* const solver = model.solver(name_of(method));
  if (solver == nullptr) throw std::invalid_argument("zones take the methods search and start only");
  return {&model, solver};
}

Start to_start(const Problem& problem) { return {problem.start, problem.network, problem.axes, problem.labels}; }

Problem to_problem(Start start) {
  return {std::move(start.tree), std::move(start.network), start.axes, std::move(start.labels)};
}

PricedTree to_priced(Answer answer) {
  PricedTree priced{.tree = std::move(answer.tree), .weights = std::move(answer.weights), .totals = answer.totals};
  if (answer.film_weighted_length) priced.figures.push_back(film_weighted_figure(*answer.film_weighted_length));
  if (answer.course) {
    priced.factors = std::move(answer.course->factors);
    priced.held = std::move(answer.course->is_on_border);
    priced.bends = std::move(answer.course->is_bend);
    show_factors(priced, answer.energy);
  } else if (answer.network) {
    attach_network(priced, std::move(*answer.network), answer.energy.value_or(0));
    if (!answer.energy) priced.figures.pop_back();
  } else if (answer.energy) {
    priced.figures.push_back(energy_figure(*answer.energy));
  }
  return priced;
}

Answer to_answer(PricedTree priced) {
  Answer answer{
      std::move(priced.tree),    std::move(priced.weights), priced.totals, priced.figure(film_weighted_figure(0).name),
      std::move(priced.network), priced.figure("energy")};
  if (!priced.bends.empty())
    answer.course = {std::move(priced.factors), std::move(priced.held), std::move(priced.bends)};
  return answer;
}

Check to_check(Verdict verdict) {
  Check check{static_cast<Check::Status>(verdict.status), verdict.reason.spelled(), {}};
  if (verdict.evolver) check.evolver = to_answer(std::move(*verdict.evolver));
  return check;
}

Solution to_solution(const Result& result, const Labels& labels) {
  Solution solution{.result = to_priced(result.answer),
                    .start = {.tree = {}, .totals = result.start},
                    .lower_bound = result.lower_bound,
                    .warnings = result.warnings,
                    .method = std::string(name_of(result.method)),
                    .engine = std::string(name_of(result.engine)),
                    .evolver_part = solver_for(result.method, result.answer.course.has_value()).solver->evolver_part,
                    .labels = labels,
                    .geodesic = result.geodesic,
                    .check = {static_cast<Verdict::Status>(result.check.status), result.check.reason}};
  if (result.start_energy) solution.start.figures.push_back(energy_figure(*result.start_energy));
  if (result.film) solution.baselines.push_back({"film", *result.film});
  if (result.counts) solution.counts = film_counts(*result.counts);
  if (result.check.evolver) solution.check.evolver = to_priced(*result.check.evolver);
  if (result.method == Method::search || result.method == Method::exact) solution.stopped_early = result.stopped_early;
  if (result.method == Method::exact) solution.optimal = result.optimal;
  if (result.method == Method::film) advise_on_film(solution);
  if (result.method == Method::relax) solution.junction = free_point;
  return solution;
}

Result to_result(Solution solution, Method method) {
  Result result;
  result.method = method;
  result.engine = solution.engine == name_of(Engine::native) ? Engine::native : Engine::evolver;
  result.answer = to_answer(std::move(solution.result));
  result.start = solution.start.totals;
  result.start_energy = solution.start.figure("energy");
  if (!solution.baselines.empty()) result.film = solution.baselines[0].totals;
  if (const auto& counts = solution.counts; !counts.empty())
    result.counts = {counts.at(0).value, counts.at(1).value, counts.at(2).value, counts.at(3).value};
  result.stopped_early = solution.stopped_early.value_or(false);
  for (Solution::Step& stage : solution.stages)
    result.stages.push_back({std::move(stage.title), std::move(stage.priced.tree)});
  result.check = to_check(std::move(solution.check));
  result.warnings = std::move(solution.warnings);
  result.optimal = solution.optimal.value_or(false);
  result.geodesic = solution.geodesic;
  result.lower_bound = solution.lower_bound;
  if (result.answer.course) result.zoned_start = to_answer(std::move(solution.start));
  return result;
}

}  // namespace wsmt
