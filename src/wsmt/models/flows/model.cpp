#include "wsmt/models/flows/model.hpp"

#include "wsmt/core/flow_options.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/film/shrink.hpp"
#include "wsmt/film/space.hpp"
#include "wsmt/flows/pricing.hpp"
#include "wsmt/flows/source.hpp"
#include "wsmt/models/flows/problem.hpp"
#include "wsmt/models/flows/proof.hpp"
#include "wsmt/models/flows/search/search.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/search/space/search.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/spanning/space.hpp"

namespace wsmt::flows {
namespace {

constexpr Index most_searched_terminals = 100'000;

Tree3 unweighted(Tree3 tree) {
  std::ranges::fill(tree.weights, 1);
  return tree;
}

Tree3 tree_of(const Start& start) {
  return Tree3::over(start.tree, start.heights.empty() ? std::vector<double>(start.tree.vertices()) : start.heights);
}

/// By length alone.
Tree3 spanning_tree_of(const Start& start) {
  Tree3 tree = unweighted(tree_of(start).bare());
  tree.edges = start.heights.empty() ? spanning_tree_on(tree.level()).edges : spanning_edges_in_space(tree);
  return tree;
}

Start with_a_tree(Start start) {
  if (start.tree.edges.empty()) start.tree.edges = spanning_tree_of(start).edges;
  return start;
}

class FlowsModel final : public Model {
 public:
  FlowsModel(Instance& input, const Request& request)
      : Model(with_a_tree(start_from_source(input, request, Edges::tree))),
        is_resumed_(input.has_edges),
        price_(price_of(request.settings)),
        given_(tree_of(start())),
        problem_(given_, start().source, price_) {}

  [[nodiscard]] Solution search(const Request& request) const {
    const StopLatch latch(request.monitor);
    Solution solution = searched(search_options(request.settings), latch.monitor());
    solution.stopped_early = latch.has_stopped();
    return solution;
  }

  [[nodiscard]] Solution exact(const Request& request) const {
    SearchOptions options = search_options(request.settings);
    options.effort = effort_of_first_pass(options.effort);
    const StopLatch latch(request.monitor);
    Solution solution = searched(options, latch.monitor());
    const double cost = solution.result.figure("energy").value_or(0) / problem_.unit();
    const space::Enumeration found =
        is_star() ? space::Enumeration{{}, cost, true} : prove_cheapest(problem_.star(), cost, price_, latch.monitor());
    if (found.cheaper) solution.result = priced(problem_.outward(*found.cheaper));
    const double result = solution.result.totals.weighted_length;
    solution.lower_bound =
        found.is_complete && !is_geodesic(start().labels)
            ? result
            : std::min(result, bound_on_ground(problem_.unit() * found.bound, start().tree, start().labels));
    solution.optimal = found.is_complete;
    solution.stopped_early = !found.is_complete && latch.has_stopped();
    return solution;
  }

  [[nodiscard]] Solution unchanged(const Request& /*request*/) const {
    const PricedTree given = priced(given_);
    return {.result = given, .start = given, .advice = {account_of_source(start())}};
  }

 private:
  [[nodiscard]] bool is_in_plane() const { return start().heights.empty(); }
  /// No tree is cheaper than the star.
  [[nodiscard]] bool is_star() const { return price_.is_linear() || problem_.terminals() < 3; }

  [[nodiscard]] PricedTree priced(Tree3 tree) const {
    tree.weights = given_.weights;
    PricedTree straight = is_in_plane() ? PricedTree{tree.level()} : priced_in_space(std::move(tree));
    return on_ground(priced_by_flows(std::move(straight), start().source, price_), start().labels);
  }

  /// By the search that has no flows.
  [[nodiscard]] Tree3 shortest_tree(const SearchOptions& options, const Monitor& monitor) const {
    Tree3 tree = unweighted(given_);
    if (is_resumed_) tree = std::ranges::min(spanning_tree_of(start()), tree, {}, &Tree3::length);
    if (!is_in_plane()) return space::cheapest_tree(film_in_space(tree, {}, monitor).tree, {}, options, monitor);
    const Tree level = tree.level();
    return tree_of({search_tree(level, shrink_film(level, {}, monitor).tree, options, monitor).tree});
  }

  [[nodiscard]] Solution searched(const SearchOptions& options, const Monitor& monitor) const {
    Solution solution{.result = {}, .start = priced(given_), .advice = {account_of_source(start())}};
    const bool is_flat_price = price_.exponent == 0;
    const Tree3 shortest = shortest_tree({is_flat_price ? options.effort : Effort::fast, options.seed}, monitor);
    Tree3 star = given_.bare();
    for (Index t = 0; t < star.terminals(); ++t) {
      if (t != start().source) star.edges.push_back({start().source, t});
    }
    solution.result = priced(shortest);
    solution.baselines = {{"shortest_tree", solution.result.totals}, {"shortest_paths", priced(star).totals}};
    if (is_flat_price || problem_.terminals() == 1) return solution;
    const std::array starts{problem_.inward(given_), problem_.inward(shortest), problem_.star()};
    solution.result =
        priced(problem_.outward(is_star() ? problem_.star() : cheapest_topology(starts, price_, options, monitor)));
    return solution;
  }

  /// If not, the given tree is the spanning tree.
  bool is_resumed_;
  Price price_;
  Tree3 given_;
  Problem problem_;
};

}  // namespace
}  // namespace wsmt::flows

namespace wsmt {

const ModelType& flows_model() {
  using flows::FlowsModel;
  static const ModelType type{.task = "price flows",
                              .options = {option::of_flows.begin(), option::of_flows.end()},
                              .solvers = {{"search", "", run_by(&FlowsModel::search), EvolverPart::energy_at_rest,
                                           flows::most_searched_terminals},
                                          {"exact", "", run_by(&FlowsModel::exact), EvolverPart::energy_at_rest,
                                           flows::most_terminals_of_proof},
                                          {"start", "", run_by(&FlowsModel::unchanged), EvolverPart::energy}},
                              .pose = construct<FlowsModel>,
                              .dimensions = Dimensions::either};
  return type;
}

}  // namespace wsmt
