#include "wsmt/models/plane/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/film/shrink.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/search/fallback.hpp"
#include "wsmt/search/proof.hpp"
#include "wsmt/tree/validity.hpp"

namespace wsmt {
namespace {

Film shrunk_film(const Model& model, const Request& request, Solution& solution) {
  FilmOptions options{request.settings.real(option::tolerance), {}};
  StageRecorder recorder(request, model.start().tree.terminals(), solution.stages);
  if (recorder.is_wanted()) {
    options.on_step = [&](FilmStep step, Tree tree) {
      if (recorder.takes(step)) recorder.add(model.price(std::move(tree)));
    };
  }
  return shrink_film(model.start().tree, options, request.monitor);
}

/// With the very totals that `ground_totals` gives wsmt2fe.
PricedTree priced_start(const Model& model) {
  const Start& start = model.start();
  return is_geodesic(start.labels) ? measured_on_ground(start.tree, start.labels) : model.price(start.tree);
}

void report_runs(const BestTree& best, Effort effort, Solution& solution) {
  if (best.run_costs.empty()) return;
  Solution::Runs& runs = solution.runs.emplace(Solution::Runs{best.run_costs.size()});
  for (const double cost : best.run_costs) {
    const double excess = cost / best.cost - 1;
    if (excess < 1e-9) ++runs.at_best;
    if (excess >= 1e-9) runs.spread = std::max(runs.spread, excess);
  }
  if (runs.at_best == runs.count) return;
  const Message more = effort == Effort::endless
                           ? Message("more time")
                           : Message(option::effort.with(effort == Effort::high ? "endless" : "high"));
  solution.advice.push_back(phrase("The runs disagree, so {} may find a cheaper tree.", more));
}

/// The way from the film to a cheaper tree, which a search and a proof share.
class Improvement {
 public:
  Improvement(const Model& model, const Request& request) : model_(model), start_(model.start().tree) {
    const Labels& labels = model.start().labels;
    best.tree = shrunk_film(model, request, solution).tree;
    const Totals in_plane = totals(best.tree);
    best.cost = in_plane.weighted_length;
    solution.baselines.push_back({"film", is_geodesic(labels) ? ground_totals(best.tree, labels) : in_plane});
    if (request.keeps_stages) solution.stages.push_back({"Film", model.price(best.tree)});
    if (is_geodesic(labels) && !start_.edges.empty()) film_ = best.tree;
  }

  void take_best() {
    solution.result = model_.price(std::move(best.tree));
    solution.warnings = std::move(best.warnings);
  }

  /// Takes a valid tree if it is cheaper than the result, on the ground where there is one.
  void offer(Tree tree) {
    PricedTree other = model_.price(std::move(tree));
    if (beats_result(other.totals)) solution.result = std::move(other);
  }

  /// The solvers compare trees in the plane. Where its scale varies, the cheapest there may not be so on the ground.
  Solution finish() {
    solution.start = priced_start(model_);
    if (film_ && !solution.optimal.value_or(false)) {
      if (beats_result(solution.baselines[0].totals)) offer(std::move(*film_));
      if (beats_result(solution.start.totals) && !find_fault(start_)) solution.result = model_.price(start_);
    }
    return std::move(solution);
  }

  Solution solution;
  BestTree best;

 private:
  [[nodiscard]] bool beats_result(Totals sums) const {
    return sums.weighted_length < solution.result.totals.weighted_length;
  }

  const Model& model_;
  const Tree& start_;
  std::optional<Tree> film_;
};

}  // namespace

const ModelType& plane_model() {
  static const ModelType type{
      .solvers =
          {{"film", "the paper's soap film, which shortens the tree", run_by(&PlaneModel::film), EvolverPart::film},
           {"search", "the cheapest tree that can be found", run_by(&PlaneModel::search), EvolverPart::equilibrium},
           {.method = "exact",
            .purpose = fmt::format("the proven cheapest tree, for equal weights or up to {} terminals", exact_limit),
            .run = run_by(&PlaneModel::exact),
            .evolver_part = EvolverPart::equilibrium,
            .most_weighted_terminals = exact_limit},
           {"start", "the starting tree, unchanged", run_by(&PlaneModel::unchanged), EvolverPart::load}},
      .pose = construct<PlaneModel>};
  return type;
}

PlaneModel::PlaneModel(Instance& input, const Request& request)
    : Model(request.solver.method == "start" ? given_tree(input, request.monitor)
                                             : tree_to_improve(input, request.solver.method, request.monitor)) {}

Solution PlaneModel::film(const Request& request) const {
  Solution solution;
  Film shrunk = shrunk_film(*this, request, solution);
  PricedTree priced = priced_in_plane(std::move(shrunk.tree));
  priced.figures.push_back(film_weighted_figure(totals(priced.tree, shrunk.weights).weighted_length));
  solution.result = on_ground(std::move(priced), start().labels, std::move(shrunk.weights));
  solution.start = priced_start(*this);
  solution.counts = film_counts(shrunk.counts);
  advise_on_film(solution);
  return solution;
}

Solution PlaneModel::search(const Request& request) const {
  Improvement way(*this, request);
  const SearchOptions options = search_options(request.settings);
  way.solution.stopped_early = run_solvers(way.best, start().tree, options, request.monitor);
  report_runs(way.best, options.effort, way.solution);
  way.take_best();
  return way.finish();
}

Solution PlaneModel::exact(const Request& request) const {
  const Tree& given = start().tree;
  const Monitor& monitor = request.monitor;
  Improvement way(*this, request);
  std::optional<FallbackSearch> fallback;  // bare terminals have none
  if (!given.edges.empty() && (given.terminals() <= exact_limit || has_equal_weights(given))) {
    const double head_start =
        monitor.should_stop ? head_start_of_proof(given, request.settings.real(option::time_limit)) : infinity;
    fallback.emplace(given, way.best, search_options(request.settings), head_start, monitor);
  }
  const Proof proof = prove_cheapest(way.best, given, fallback ? fallback->monitor() : monitor);
  way.solution.lower_bound = bound_on_ground(way.best.bound, given, start().labels);
  way.solution.optimal = proof == Proof::complete;
  way.solution.stopped_early = proof == Proof::stopped;
  way.take_best();
  if (proof != Proof::complete && fallback) {
    BestTree searched = fallback->take_tree();
    std::ranges::move(searched.warnings, std::back_inserter(way.solution.warnings));
    way.offer(std::move(searched.tree));
  }
  return way.finish();
}

Solution PlaneModel::unchanged(const Request& /*request*/) const {
  const PricedTree priced = price(start().tree);
  return {priced, priced};
}

}  // namespace wsmt
