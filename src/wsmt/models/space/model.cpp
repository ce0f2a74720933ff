#include "wsmt/models/space/model.hpp"

#include "wsmt/core/film_report.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/film/space.hpp"
#include "wsmt/models/space/gradient.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/space/proof.hpp"
#include "wsmt/search/space/rest.hpp"
#include "wsmt/search/space/search.hpp"
#include "wsmt/search/stop_latch.hpp"

namespace wsmt {
namespace {

constexpr Index most_searched_terminals = 1'000'000;
/// An edge that keeps to the greatest gradient comes out a little steeper or flatter than that.
constexpr double rounding_of_gradient = 1e-6;

class SpaceModel final : public Model {
 public:
  SpaceModel(Start start, const Metric& metric) : Model(std::move(start)), metric_(metric) {}

  [[nodiscard]] Solution film(const Request& request) const {
    Solution solution;
    Film3 film = shrunk_film(request, solution);
    PricedTree priced = priced_in_space(std::move(film.tree));
    priced.weights.swap(film.weights);
    priced.figures.push_back(film_weighted_figure(priced.sum().weighted_length));
    priced.weights.swap(film.weights);
    solution.result = on_ground(std::move(priced), start().labels, std::move(film.weights));
    solution.start = priced_on_ground(given());
    solution.counts = film_counts(film.counts);
    advise_on_film(solution);
    return solution;
  }

  [[nodiscard]] Solution search(const Request& request) const {
    Solution solution{.result = {}, .start = priced_on_ground(given())};
    const StopLatch latch(request.monitor);
    const Tree3 first = first_tree(request, solution);
    offer(space::cheapest_tree(first, metric_, search_options(request.settings), latch.monitor()), solution);
    solution.stopped_early = latch.has_stopped();
    return solution;
  }

  [[nodiscard]] Solution exact(const Request& request) const {
    Solution solution{.result = {}, .start = priced_on_ground(given())};
    SearchOptions options = search_options(request.settings);
    options.effort = effort_of_first_pass(options.effort);
    const StopLatch latch(request.monitor);
    const space::Proven proven = space::prove_shortest(
        space::cheapest_tree(first_tree(request, solution), metric_, options, latch.monitor()), latch.monitor());
    solution.result = priced_on_ground(proven.tree);
    solution.lower_bound =
        std::min(solution.result.totals.weighted_length,
                 bound_on_ground(proven.tree.weights[0] * proven.bound, start().tree, start().labels));
    if (proven.is_complete && !is_geodesic(start().labels))
      solution.lower_bound = solution.result.totals.weighted_length;
    solution.optimal = proven.is_complete;
    solution.stopped_early = !proven.is_complete && latch.has_stopped();
    return solution;
  }

  [[nodiscard]] Solution unchanged(const Request& /*request*/) const {
    const PricedTree priced = priced_on_ground(given());
    return {priced, priced};
  }

 private:
  [[nodiscard]] Tree3 given() const { return Tree3::over(start().tree, start().heights); }

  [[nodiscard]] PricedTree priced_on_ground(Tree3 tree) const {
    PricedTree priced = on_ground(priced_in_space(std::move(tree)), start().labels);
    if (metric_.is_euclidean()) return priced;
    Column steep{.name = "steep", .plural = "is_steep", .values = {}, .mark = "too steep, so it winds"};
    for (std::size_t e = 0; e < priced.lengths.size(); ++e) {
      const auto [a, b] = priced.tree.edges[e];
      const double wound = metric_.stretch() * std::abs(priced.heights[a] - priced.heights[b]);
      steep.values.push_back(wound > priced.lengths[e] * (1 + rounding_of_gradient) ? 1 : 0);
      priced.lengths[e] = std::max(priced.lengths[e], wound);
    }
    priced.edge_columns.push_back(std::move(steep));
    priced.course = PricedTree::Course::winding;
    priced.totals = priced.sum();
    return priced;
  }

  Film3 shrunk_film(const Request& request, Solution& solution) const {
    FilmOptions3 options{request.settings.real(option::tolerance), {}};
    StageRecorder recorder(request, start().tree.terminals(), solution.stages);
    if (recorder.is_wanted()) {
      options.on_step = [&](FilmStep step, Tree3 tree) {
        if (recorder.takes(step)) recorder.add(priced_on_ground(std::move(tree)));
      };
    }
    return film_in_space(given(), options, request.monitor);
  }

  /// Takes it for the result if that is more expensive, on the ground where there is one. Returns whether it did.
  bool offer(Tree3 tree, Solution& solution) const {
    PricedTree priced = priced_on_ground(std::move(tree));
    const bool is_cheaper =
        solution.result.tree.points.empty() || priced.totals.weighted_length < solution.result.totals.weighted_length;
    if (is_cheaper) solution.result = std::move(priced);
    return is_cheaper;
  }

  /// The cheaper of the film and the start at rest. It is the solution's result so far.
  Tree3 first_tree(const Request& request, Solution& solution) const {
    Tree3 best;
    if (metric_.is_euclidean()) {
      offer(best = shrunk_film(request, solution).tree, solution);
      solution.baselines.push_back({"film", solution.result.totals});
      if (request.keeps_stages) solution.stages.push_back({"Film", solution.result});
    }
    if (metric_.is_euclidean() && has_equal_weights(start().tree)) return best;
    Tree3 resting = space::at_rest(given(), metric_);
    const bool is_valid = !metric_.is_euclidean() || space::is_balanced(resting);
    return is_valid && offer(resting, solution) ? resting : best;
  }

  Metric metric_;
};

std::unique_ptr<Model> pose(Instance& input, const Request& request) {
  Metric metric;
  if (request.settings.has(option::max_gradient)) {
    const std::string text = request.settings.text(option::max_gradient);
    metric = Metric(parse_gradient(text).value_or(1));
    if (parse_number(text).value_or(0) > 1) {
      input.warn(0, phrase("{} is a rise of {} for a run of 1; if that is not meant, give {} or {}",
                           option::max_gradient.with(text), text, option::max_gradient.with("1:" + text),
                           option::max_gradient.with(text + "%")));
    }
  }
  return std::make_unique<SpaceModel>(tree_in_space(input, request.solver.method, metric, request.monitor), metric);
}

}  // namespace

const ModelType& space_model() {
  static const ModelType type{
      .solvers = {{"film", "", run_by(&SpaceModel::film), EvolverPart::film},
                  {"search", "", run_by(&SpaceModel::search), EvolverPart::equilibrium, most_searched_terminals},
                  {"exact", "", run_by(&SpaceModel::exact), EvolverPart::equilibrium, space::most_terminals_of_proof,
                   0},
                  {"start", "", run_by(&SpaceModel::unchanged), EvolverPart::load}},
      .pose = pose,
      .dimensions = Dimensions::three};
  return type;
}

const ModelType& decline_model() {
  static const ModelType type{
      .task = "keep to a gradient",
      .options = {option::max_gradient},
      .solvers = {{"search", "", run_by(&SpaceModel::search), EvolverPart::energy, most_searched_terminals / 10, 0},
                  {"start", "", run_by(&SpaceModel::unchanged), EvolverPart::energy, no_index, 0}},
      .pose = pose,
      .dimensions = Dimensions::three};
  return type;
}

}  // namespace wsmt
