#include "wsmt/models/zones/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/models/zones/layered_problem.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/zones/shading.hpp"

namespace wsmt {
namespace {

/// An edge must keep to its course in the plane, which over a continent is no geodesic. So there it gets bends.
void add_waypoints(ZonedTree& zoned, const Labels& labels) {
  Tree& tree = zoned.tree;
  for (std::size_t e = 0, given = tree.edges.size(); e < given; ++e) {
    for (const Point point : waypoints(tree.points[tree.edges[e].a], tree.points[tree.edges[e].b], labels)) {
      tree.edges.push_back({std::exchange(tree.edges[e].a, tree.vertices()), tree.vertices()});
      tree.points.push_back(point);
      zoned.is_on_border.push_back(true);
      if (!zoned.is_tap.empty()) zoned.is_tap.push_back(false);
      zoned.factors.push_back(zoned.factors[e]);
      if (!zoned.is_exit.empty()) zoned.is_exit.push_back(zoned.is_exit[e]);
    }
  }
}

PricedTree priced_over_zones(ZonedTree zoned, const Labels& labels, bool marks_exits) {
  add_waypoints(zoned, labels);
  PricedTree priced = priced_by_factors(std::move(zoned.tree), std::move(zoned.factors), std::move(zoned.is_on_border));
  if (marks_exits) zones::show_exits(priced, zoned.is_exit);
  if (!zoned.is_tap.empty()) show_taps(priced, zoned.is_tap);
  return on_ground(std::move(priced), labels);
}

Solution solution_of(ZonedTrees trees, const Labels& labels, bool is_search, bool marks_exits, const Monitor& monitor) {
  Solution solution{priced_over_zones(std::move(trees.best), labels, marks_exits),
                    priced_over_zones(std::move(trees.start), labels, marks_exits)};
  if (is_search) solution.stopped_early = trees.stopped_early;
  solution.warnings = std::move(trees.warnings);
  for (const std::string& warning : solution.warnings) monitor.warn(warning);
  return solution;
}

class LayeredModel final : public ZonesModel {
 public:
  LayeredModel(Start start, zones::LayeredProblem problem, Inside inside)
      : ZonesModel(std::move(start)), problem_(std::move(problem)), inside_(inside) {}

 private:
  [[nodiscard]] Solution solved(const std::optional<SearchOptions>& options, const Monitor& monitor) const override {
    if (options) require_an_end(options->effort, monitor);
    ZonedTrees trees = problem_.trees(start(), options, monitor);
    Backdrop backdrop = shaded_zones(problem_.zones_round(trees));
    Solution solution =
        solution_of(std::move(trees), start().labels, options.has_value(), inside_ == Inside::exit, monitor);
    solution.backdrop = std::move(backdrop);
    solution.skipped = problem_.skipped();
    if (inside_ == Inside::exit) solution.advice.push_back(zones::account_of_exits(solution.result));
    return solution;
  }

  zones::LayeredProblem problem_;
  Inside inside_;
};

class PlainZonesModel final : public ZonesModel {
 public:
  PlainZonesModel(Start start, std::vector<Zone> zones) : ZonesModel(std::move(start)), zones_(std::move(zones)) {}

 private:
  [[nodiscard]] Solution solved(const std::optional<SearchOptions>& options, const Monitor& monitor) const override
      try {
    return solution_of(zoned_trees(start().tree, zones_, options, monitor), start().labels, options.has_value(), false,
                       monitor);
  } catch (const ZoneError& error) {
    throw ZoneError(error.cause, error.zone, error.terminal, input_point(error.place, start().labels));
  }

  std::vector<Zone> zones_;
};

std::vector<zones::ZoneLayer> layers_of(Instance& input, const Start& start, const Settings& settings) {
  PlaneLines existing = take_existing(input, start);
  std::vector<zones::ZoneLayer> layers = zones::take_layers(input, start);
  if (existing.segments.empty()) return layers;
  std::ranges::fill(existing.features, 0);
  const std::string file = settings.text(option::existing);
  layers.push_back(
      {.file = file, .crs = "", .features = {{{file}, 0}}, .lines = std::move(existing), .is_existing = true});
  return layers;
}

std::unique_ptr<Model> pose_among_layers(Instance& input, const Request& request) {
  Start start = request.settings.has(option::existing) ? forest_to_improve(input, request.solver.method)
                                                       : start_among_zones(input, request);
  std::vector<zones::ZoneLayer> layers = layers_of(input, start, request.settings);
  const std::vector<Point> terminals(start.tree.points.begin(), start.tree.points.begin() + start.tree.terminals());
  const auto inside = static_cast<Inside>(request.settings.choice(option::inside));
  zones::LayeredProblem problem(
      {std::move(layers), start.labels.chart.get(), terminals, request.settings.real(option::clearance), input.remarks},
      start, input.files[0], inside, input.remarks, request.monitor);
  return std::make_unique<LayeredModel>(std::move(start), std::move(problem), inside);
}

}  // namespace

const ModelType& zones_model() {
  constexpr Index most = most_terminals_among_zones;
  static const ModelType type{"follow zones",
                              {option::of_zones.begin(), option::of_zones.end()},
                              {{"search", "", run_by(&ZonesModel::search), EvolverPart::energy_at_rest, most, 0},
                               {"start", "", run_by(&ZonesModel::spanning), EvolverPart::energy, most, 0}},
                              pose_among_layers};
  return type;
}

const ModelType& existing_model() {
  static const ModelType type{
      "tap existing lines", {option::existing, option::existing_layer}, zones_model().solvers, pose_among_layers};
  return type;
}

std::unique_ptr<Model> model_of_zones(Start start, std::vector<Zone> zones) {
  return std::make_unique<PlainZonesModel>(std::move(start), std::move(zones));
}

Start start_among_zones(Instance& input, const Request& request) {
  forget_prices(input);
  return tree_to_improve(input, request.solver.method, request.monitor);
}

}  // namespace wsmt
