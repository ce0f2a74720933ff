#include "wsmt/solve/solve.hpp"

#include "wsmt/film/shrink.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/search/fallback.hpp"
#include "wsmt/search/proof.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/solve/validation.hpp"
#include "wsmt/solve/zoned.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/tree/requirements.hpp"
#include "wsmt/tree/validity.hpp"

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

/// Takes a valid tree if it is cheaper than the answer, on the ground where there is one.
void offer(Result& result, Tree tree, const Labels& labels) {
  Answer other = on_ground(answer_of(std::move(tree)), labels);
  if (other.totals.weighted_length < result.answer.totals.weighted_length) result.answer = std::move(other);
}

/// The search compares trees in the plane. Where its scale varies, the cheapest there may not be so on the ground.
void prefer_cheaper_on_ground(Result& result, const Problem& problem, Tree film) {
  const auto beats_answer = [&](Totals sums) { return sums.weighted_length < result.answer.totals.weighted_length; };
  if (result.film && beats_answer(*result.film)) offer(result, std::move(film), problem.labels);
  if (beats_answer(result.start) && !find_fault(problem.start)) result.answer = starting_answer(problem);
}

void take_tree(Result& result, BestTree best, const Labels& labels) {
  result.answer = on_ground(answer_of(std::move(best.tree)), labels);
  result.warnings = std::move(best.warnings);
}

void run_proof(Result& result, const Problem& problem, BestTree best, const SearchOptions& options,
               const Monitor& monitor, double time_limit) {
  // Bare terminals have no search to fall back on.
  std::optional<FallbackSearch> fallback;
  if (!problem.start.edges.empty() && (problem.start.terminals() <= exact_limit || has_equal_weights(problem.start))) {
    fallback.emplace(problem.start, best, options,
                     monitor.should_stop ? head_start_of_proof(problem.start, time_limit) : infinity, monitor);
  }
  const Proof proof = prove_cheapest(best, problem.start, fallback ? fallback->monitor() : monitor);
  result.lower_bound = bound_on_ground(best.bound, problem.start, problem.labels);
  result.optimal = proof == Proof::complete;
  result.stopped_early = proof == Proof::stopped;
  take_tree(result, std::move(best), problem.labels);
  if (result.optimal || !fallback) return;
  BestTree searched = fallback->take_tree();
  std::ranges::move(searched.warnings, std::back_inserter(result.warnings));
  offer(result, std::move(searched.tree), problem.labels);
}

/// The methods `search` and `exact`.
void improve_on_film(Result& result, const Problem& problem, Tree film, const SolveOptions& options,
                     const Monitor& monitor, double time_limit) {
  const Totals in_plane = totals(film);
  result.film = result.geodesic ? ground_totals(film, problem.labels) : in_plane;
  if (options.record_stages) result.stages.push_back({"Film", film});
  const bool compares_on_ground = result.geodesic && !problem.start.edges.empty();
  Tree kept_film = compares_on_ground ? film : Tree();
  BestTree best{std::move(film), in_plane.weighted_length};
  if (options.method == Method::exact) {
    run_proof(result, problem, std::move(best), options.search, monitor, time_limit);
  } else {
    result.stopped_early = run_solvers(best, problem.start, options.search, monitor);
    take_tree(result, std::move(best), problem.labels);
  }
  if (compares_on_ground && !result.optimal) prefer_cheaper_on_ground(result, problem, std::move(kept_film));
}

}  // namespace

Answer starting_answer(const Problem& problem) {
  return on_ground(problem.network ? answer_of(problem, *problem.network) : answer_of(problem.start), problem.labels);
}

Result solve_valid(const Problem& problem, const SolveOptions& options, const Monitor& monitor, double time_limit) {
  if (problem.zones) return solve_over_zones(problem, options, monitor);
  const Labels& labels = problem.labels;
  Result result;
  result.method = info_of(options.method).method;
  result.geodesic = is_geodesic(labels);
  if (options.method == Method::relax) {
    const Network network = starting_network(problem);
    result.start = on_ground(answer_of(problem, network), labels).totals;
    result.start_energy = network.energy();
    result.answer = on_ground(answer_of(problem, relaxed(network)), labels);
    return result;
  }
  if (options.method == Method::start) {
    result.answer = on_ground(answer_of(problem.start), labels);
    result.start = result.answer.totals;
    return result;
  }
  result.start = ground_totals(problem.start, labels);

  FilmOptions film_options{options.tolerance_percent, {}};
  if (options.record_stages && problem.start.terminals() <= 20000) {
    film_options.on_step = stage_recorder(result.stages, problem.start.terminals());
  }
  Film film = shrink_film(problem.start, film_options, monitor);
  if (options.method != Method::film) {
    improve_on_film(result, problem, std::move(film.tree), options, monitor, time_limit);
    return result;
  }
  Answer answer = answer_of(std::move(film.tree));
  answer.film_weighted_length = totals(answer.tree, film.weights).weighted_length;
  result.answer = on_ground(std::move(answer), labels, film.weights);
  result.counts = film.counts;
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
