#include "wsmt/core/model.hpp"

#include <cassert>

#include "wsmt/core/ground.hpp"

namespace wsmt {

PricedTree Model::price(Tree tree) const { return on_ground(priced_in_plane(std::move(tree)), start_.labels); }

Solution Model::solve(const Request& request) const {
  Solution solution = request.solver.run(*this, request);
  if (solution.start.tree.points.empty()) solution.start = price(start_.tree);
  solution.method = request.solver.method;
  solution.evolver_part = request.solver.evolver_part;
  if (solution.labels.ids.empty()) solution.labels = start_.labels;
  solution.geodesic = is_geodesic(start_.labels);
  if (!solution.backdrop) solution.backdrop = backdrop();
  assert(solution.result.is_consistent() && solution.start.is_consistent());
  assert(solution.result.tree.weights == start_.tree.weights);
  assert(solution.lower_bound.value_or(0) <= solution.result.totals.weighted_length * (1 + 1e-6));
  assert(!(solution.optimal.value_or(false) && solution.stopped_early.value_or(false)));
  return solution;
}

const Solver* ModelType::solver(std::string_view method) const {
  const auto found = std::ranges::find(solvers, method, &Solver::method);
  return found == solvers.end() ? nullptr : &*found;
}

}  // namespace wsmt
