#include "wsmt/models/roads/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/subtree.hpp"
#include "wsmt/models/roads/options.hpp"
#include "wsmt/models/roads/routes.hpp"

namespace wsmt::roads {
namespace {

constexpr Index most_terminals = 1'000'000;

class RoadsModel final : public Model {
 public:
  RoadsModel(Instance& input, const Request& request)
      : Model(forest_to_improve(input, request.solver.method)), routes_(input, start(), request) {}

  [[nodiscard]] Solution search(const Request& request) const {
    const graph::BoundedTree found =
        routes_.shortest_tree(routes_.given_edges(), search_options(request.settings), request.monitor);
    Solution solution = solution_of(found.tree);
    take_status(solution, found, start().tree.weights[0]);
    return solution;
  }

  [[nodiscard]] Solution spanning(const Request& /*request*/) const { return solution_of(routes_.spanning()); }

 private:
  [[nodiscard]] PricedTree priced(const graph::SteinerTree& tree) const {
    PricedTree priced = routes_.drawn(tree.edges);
    price_by_factors(priced);
    return on_ground(std::move(priced), start().labels);
  }

  [[nodiscard]] Solution solution_of(const graph::SteinerTree& tree) const {
    Solution solution{priced(tree), priced(routes_.spanning())};
    routes_.add_backdrop(solution);
    return solution;
  }

  Routes routes_;
};

}  // namespace
}  // namespace wsmt::roads

namespace wsmt {

const ModelType& roads_model() {
  using roads::RoadsModel;
  static const ModelType type{
      "follow roads",
      {option::of_roads.begin(), option::of_roads.end()},
      {{"search", "", run_by(&RoadsModel::search), EvolverPart::energy, roads::most_terminals, 0},
       {"start", "", run_by(&RoadsModel::spanning), EvolverPart::energy, roads::most_terminals, 0}},
      construct<RoadsModel>};
  return type;
}

}  // namespace wsmt
