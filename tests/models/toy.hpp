// A toy model, which shows that one file and a line in the list are all that a model needs. The ground is furrowed from
// west to east, so that going north or south costs more. tests/CMakeLists.txt links the programs with it.
#pragma once

#include "wsmt/core/ground.hpp"
#include "wsmt/core/model.hpp"
#include "wsmt/film/film.hpp"
#include "wsmt/spanning/wmst.hpp"

namespace wsmt::toy {

inline constexpr Option furrows{.name = "furrows",
                                .type = Option::Type::real,
                                .value = "FACTOR",
                                .group = "Toy",
                                .help = "What a step to the north costs, in steps to the east",
                                .range = {1, 1000, "a factor from 1 to 1000"}};

class Furrows final : public Model {
 public:
  Furrows(Instance& input, const Request& request)
      : Model(start_of(input, request)), stretch_(request.settings.real(furrows)) {}

  [[nodiscard]] PricedTree price(Tree tree) const override {
    std::vector<double> factors;
    Column degrees{"degree", "degrees", std::vector<double>(tree.vertices())};
    Figure northing{"northing", "way north or south"};
    for (const auto [a, b] : tree.edges) {
      const Point step = tree.points[a] - tree.points[b];
      factors.push_back(std::hypot(step.x, stretch_ * step.y) / norm(step));
      northing.value += std::abs(step.y);
      ++degrees.values[a];
      ++degrees.values[b];
    }
    PricedTree priced = priced_in_plane(std::move(tree), factors);
    priced.vertex_columns = {std::move(degrees)};
    priced.edge_columns = {{"toil", "toils", std::move(factors)}};
    priced.figures = {northing};
    return on_ground(std::move(priced), start().labels);
  }

  [[nodiscard]] std::optional<Backdrop> backdrop() const override {
    Box box;
    for (const Point point : start().tree.points) box.add(point);
    const Backdrop::Look look{"field", "#e9dfc4"};
    return Backdrop{"field", {{look, {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}}}}, {look}};
  }

  /// In a plane that is stretched to the north, the cheapest tree is the shortest.
  [[nodiscard]] Solution search(const Request& request) const {
    std::vector<Terminal> terminals(start().tree.terminals());
    for (Index t = 0; t < terminals.size(); ++t)
      terminals[t] = {{start().tree.points[t].x, stretch_ * start().tree.points[t].y}, start().tree.weights[t]};
    const Tree spanning = weighted_spanning_tree(terminals);
    Found found = search_tree(spanning, soap_film(spanning).tree, search_options(request.settings), request.monitor);
    for (Index v = 0; v < found.tree.vertices(); ++v)
      found.tree.points[v].y = found.tree.is_terminal(v) ? start().tree.points[v].y : found.tree.points[v].y / stretch_;
    return {.result = price(std::move(found.tree)), .stopped_early = found.stopped_early};
  }

  [[nodiscard]] Solution unchanged(const Request& /*request*/) const { return {price(start().tree)}; }

 private:
  static Start start_of(Instance& input, const Request& request) {
    forget_prices(input);
    return request.solver.method == "start" ? given_tree(input, request.monitor)
                                            : tree_to_improve(input, request.solver.method, request.monitor);
  }

  double stretch_;
};

inline ModelType model() {
  return {.task = "cross furrows",
          .options = {furrows},
          .solvers = {{.method = "search",
                       .run = run_by(&Furrows::search),
                       .evolver_part = EvolverPart::energy,
                       .most_terminals = 100,
                       .most_weighted_terminals = 0},
                      {.method = "start", .run = run_by(&Furrows::unchanged)}},
          .pose = construct<Furrows>};
}

}  // namespace wsmt::toy
