// Flows along roads. A road's factor multiplies the price of what it carries.
#include "wsmt/models/roads/model.hpp"

#include "wsmt/core/flow_options.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/core/subtree.hpp"
#include "wsmt/flows/pricing.hpp"
#include "wsmt/flows/source.hpp"
#include "wsmt/models/roads/flows/proof.hpp"
#include "wsmt/models/roads/flows/search.hpp"
#include "wsmt/models/roads/options.hpp"
#include "wsmt/models/roads/routes.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/stop_latch.hpp"

namespace wsmt::roads {
namespace {

constexpr Index most_fed_terminals = 100'000;

class RoadFlowsModel final : public Model {
 public:
  RoadFlowsModel(Instance& input, const Request& request)
      : Model(flows::start_from_source(input, request, Edges::forest)),
        price_(flows::price_of(request.settings)),
        routes_(input, start(), request),
        problem_(routes_.graph(), start().tree.weights, start().source) {
    if (request.solver.method != "exact" || problem_.graph().vertices() <= most_vertices_of_proof(problem_, price_))
      return;
    input.fail({}, phrase("for these terminals the method exact takes roads with at most {} junctions, and there are "
                          "{}; clip them, or use {}",
                          most_vertices_of_proof(problem_, price_), problem_.graph().vertices(),
                          option::method.with("search")));
  }

  [[nodiscard]] Solution search(const Request& request) const {
    const StopLatch latch(request.monitor);
    Solution solution = searched(search_options(request.settings), latch.monitor());
    solution.stopped_early = latch.has_stopped() && !solution.optimal.value_or(false);
    return show_roads(std::move(solution));
  }

  /// The proof has no tree to give until it ends, so a search comes first.
  [[nodiscard]] Solution exact(const Request& request) const {
    SearchOptions options = search_options(request.settings);
    options.effort = effort_of_first_pass(options.effort);
    Solution solution = searched(options, request.monitor);
    if (!solution.optimal.value_or(false)) prove(solution, request.monitor);
    solution.stopped_early = !solution.optimal.value_or(false);
    return show_roads(std::move(solution));
  }

  [[nodiscard]] Solution unchanged(const Request& /*request*/) const {
    const PricedTree given = priced(routes_.given_edges());
    return show_roads({.result = given, .start = given, .advice = {flows::account_of_source(start())}});
  }

 private:
  [[nodiscard]] PricedTree priced(std::vector<Index> edges) const {
    return on_ground(flows::priced_by_flows(routes_.drawn(std::move(edges)), start().source, price_), start().labels);
  }

  /// Returns its totals.
  Totals offer(std::vector<Index> edges, Solution& solution) const {
    PricedTree other = priced(std::move(edges));
    const Totals totals = other.totals;
    const auto rank = [](Totals sums) { return std::pair(sums.weighted_length, sums.length); };
    if (rank(totals) < rank(solution.result.totals)) solution.result = std::move(other);
    return totals;
  }

  void prove(Solution& solution, const Monitor& monitor) const {
    const std::optional<std::vector<Index>> edges = proven_flow_edges(problem_, price_, monitor);
    // They are a tree unless there are ties, and then the shortest paths among them cost no more.
    if (edges) offer(problem_.expanded(tree_of_shortest_paths(problem_, *edges)), solution);
    solution.lower_bound = edges ? solution.result.totals.weighted_length : solution.lower_bound.value_or(0);
    solution.optimal = edges.has_value();
  }

  [[nodiscard]] Solution show_roads(Solution solution) const {
    routes_.add_backdrop(solution);
    return solution;
  }

  [[nodiscard]] Solution searched(const SearchOptions& options, const Monitor& monitor) const {
    const std::vector<Index> given = routes_.given_edges();
    Solution solution{.result = priced(given), .advice = {flows::account_of_source(start())}};
    solution.start = solution.result;
    const bool is_flat_price = price_.exponent == 0;
    const graph::BoundedTree shortest = routes_.shortest_tree(
        given, {is_flat_price ? options.effort : effort_of_first_pass(options.effort), options.seed}, monitor);
    const std::array starts{problem_.contracted(given), problem_.contracted(shortest.tree.edges),
                            tree_of_shortest_paths(problem_)};
    solution.baselines = {{"shortest_tree", offer(shortest.tree.edges, solution)},
                          {"shortest_paths", offer(problem_.expanded(starts[2]), solution)}};
    if (is_flat_price) {
      take_status(solution, shortest, price_(0));
    } else if (price_.is_linear()) {
      solution.optimal = true;
      solution.lower_bound = solution.result.totals.weighted_length;
    } else if (is_proof_quick(problem_, price_)) {
      prove(solution, monitor);
    } else {
      offer(problem_.expanded(cheapest_flow_tree(problem_, starts, price_, options, monitor)), solution);
    }
    return solution;
  }

  flows::Price price_;
  Routes routes_;
  Contraction problem_;
};

}  // namespace
}  // namespace wsmt::roads

namespace wsmt {

const ModelType& flows_on_roads_model() {
  using roads::RoadFlowsModel;
  static const ModelType type{
      .task = "price flows",
      .options = {option::source, option::flow_exponent, option::flow_base, option::roads, option::road_cost,
                  option::road_layer, option::snap},
      .solvers = {{"search", "", run_by(&RoadFlowsModel::search), EvolverPart::energy, roads::most_fed_terminals},
                  {"exact", "", run_by(&RoadFlowsModel::exact), EvolverPart::energy, roads::most_terminals_of_proof},
                  {"start", "", run_by(&RoadFlowsModel::unchanged), EvolverPart::energy, roads::most_fed_terminals}},
      .pose = construct<RoadFlowsModel>,
      .needs = "source roads"};
  return type;
}

}  // namespace wsmt
