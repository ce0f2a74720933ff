// evolver/engine.hpp in terms of the core.
#include "wsmt/evolver/cross_check.hpp"
#include "wsmt/evolver/engine.hpp"
#include "wsmt/solve/conversions.hpp"
#include "wsmt/solve/validation.hpp"

namespace wsmt {

Result solve_with_evolver(const Problem& problem, Method method, const EvolverOptions& options,
                          const Monitor& monitor) {
  const EvolverPart part = solver_for(method, false).solver->evolver_part;
  if (!runs_in_evolver(part)) throw std::invalid_argument(fmt::format("Evolver has no method {}", name_of(method)));
  if (problem.zones) throw std::invalid_argument("Evolver knows nothing of zones");
  validate(problem, method);
  return to_result(evolvers_solution(to_start(problem), name_of(method), part, options, monitor), method);
}

Check compare_engines(const Result& native, Answer evolver) {
  return to_check(compared_with(to_solution(native, {}), to_priced(std::move(evolver))));
}

Check cross_check(const Problem& problem, const Result& result, const EvolverOptions& options, const Monitor& monitor) {
  const Solution solution = to_solution(result, problem.labels);
  if (runs_in_evolver(solution.evolver_part)) validate(problem, result.method);
  return to_check(evolvers_verdict(to_start(problem), solution, options, monitor));
}

Index quick_check_limit(Method method) { return quick_check_size(solver_for(method, false).solver->evolver_part); }

}  // namespace wsmt
