#include "wsmt/solve/solve.hpp"

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/spanning/wmst.hpp"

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

void require_usable(std::span<const Terminal> terminals) {
  const auto usable = [](const Terminal& t) {
    return t.weight > 0 && tolerance::in_range(t.weight) && tolerance::in_range(t.at.x) && tolerance::in_range(t.at.y);
  };
  if (terminals.empty() || !std::ranges::all_of(terminals, usable)) {
    throw std::invalid_argument(
        "there must be terminals, with positive weights and all numbers 0 or 1e-100 to 1e100 in size");
  }
  const std::vector<Index> first = first_at_same_spot(bare_tree(terminals).points);
  for (Index t = 0; t < first.size(); ++t) {
    if (first[t] != t) throw std::invalid_argument("two terminals are at the same spot");
  }
}

}  // namespace

Answer starting_answer(const Problem& problem) {
  return problem.network ? answer_of(problem, *problem.network) : answer_of(problem.start);
}

Result solve(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  Result result;
  result.method = options.method;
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
  Film film = soap_film(problem.start, film_options, monitor);
  if (options.method == Method::film) {
    const double film_weighted_length = totals(film.tree, film.weights).weighted_length;
    result.answer = answer_of(std::move(film.tree));
    result.answer.film_weighted_length = film_weighted_length;
    result.counts = film.counts;
    return result;
  }

  result.film = totals(film.tree);
  if (options.record_stages) result.stages.push_back({"Film", film.tree});
  if (options.method == Method::exact) {
    result.answer = answer_of(exact_tree(problem.start, monitor));
  } else {
    Found found = search_tree(problem.start, film.tree, options.search, monitor);
    result.answer = answer_of(std::move(found.tree));
    result.stopped_early = found.stopped_early;
  }
  return result;
}

Result solve(std::span<const Terminal> terminals, const SolveOptions& options, const Monitor& monitor) {
  require_usable(terminals);
  Problem problem;
  problem.start = weighted_spanning_tree(terminals, Crossings::forbidden, monitor);
  return solve(problem, options, monitor);
}

}  // namespace wsmt
