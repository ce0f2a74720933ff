#include "wsmt/solve/solve.hpp"

#include "wsmt/film/shrink.hpp"
#include "wsmt/search/proof.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/solve/validation.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

/// Keeps every pass of a small film. Of a big one it keeps the end of the sliding and the first relaxation.
std::function<void(FilmStep, Tree)> stage_recorder(std::vector<Stage>& stages, Index terminals) {
  return [&stages, every_pass = terminals <= 300, last = std::optional<FilmStep>()](FilmStep step, Tree tree) mutable {
    constexpr std::array titles{"Slide", "Detach", "Relax", "Blow", "Uncross"};
    if (!every_pass) {
      if ((step != FilmStep::slide && step != FilmStep::relax) || last == FilmStep::relax) return;
      if (last == step) stages.pop_back();
    }
    last = step;
    stages.push_back({titles.at(static_cast<std::size_t>(step)), std::move(tree)});
  };
}

}  // namespace

Answer starting_answer(const Problem& problem) {
  return problem.network ? answer_of(problem, *problem.network) : answer_of(problem.start);
}

Result solve_valid(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  Result result;
  result.method = info_of(options.method).method;
  if (options.method == Method::relax) {
    const Network network = starting_network(problem);
    result.start = answer_of(problem, network).totals;
    result.start_energy = network.energy();
    result.answer = answer_of(problem, relaxed(network));
    return result;
  }
  result.start = totals(problem.start);
  if (options.method == Method::start) {
    result.answer = answer_of(problem.start);
    return result;
  }

  FilmOptions film_options{options.tolerance_percent, {}};
  if (options.record_stages && problem.start.terminals() <= 20000) {
    film_options.on_step = stage_recorder(result.stages, problem.start.terminals());
  }
  Film film = shrink_film(problem.start, film_options, monitor);
  if (options.method == Method::film) {
    const double film_weighted_length = totals(film.tree, film.weights).weighted_length;
    result.answer = answer_of(std::move(film.tree));
    result.answer.film_weighted_length = film_weighted_length;
    result.counts = film.counts;
    return result;
  }

  result.film = totals(film.tree);
  if (options.record_stages) result.stages.push_back({"Film", film.tree});
  BestTree best{std::move(film.tree), result.film->weighted_length};
  if (options.method == Method::exact) {
    const Proof proof = prove(best, problem.start, monitor);
    result.optimal = proof == Proof::complete;
    result.stopped_early = proof == Proof::stopped;
  } else {
    result.stopped_early = run_solvers(best, problem.start, options.search, monitor);
  }
  result.answer = answer_of(std::move(best.tree));
  result.warnings = std::move(best.warnings);
  return result;
}

Result solve(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  validate(problem, options.method);
  return solve_valid(problem, options, monitor);
}

Result solve(std::span<const Terminal> terminals, const SolveOptions& options, const Monitor& monitor) {
  require_terminals(bare_tree(terminals));
  Problem problem;
  problem.start = weighted_spanning_tree(terminals, Crossings::forbidden, monitor);
  return solve_valid(problem, options, monitor);
}

}  // namespace wsmt
