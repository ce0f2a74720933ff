#include <tbb/global_control.h>

#include <atomic>

#include "support/inputs.hpp"
#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/components/insertion_points.hpp"
#include "wsmt/search/equal_heuristic/search.hpp"
#include "wsmt/search/weighted_heuristic/search.hpp"
#include "wsmt/support/installed.hpp"

namespace wsmt::test {
namespace {

Result sound_result(const Terminals& terminals, Method method) {
  Result result = solved(terminals, method);
  REQUIRE(fault_of(result.answer.tree) == "none");
  REQUIRE(result.warnings.empty());
  REQUIRE(result.answer.totals.weighted_length <= result.start.weighted_length * (1 + 1e-12));
  REQUIRE(result.answer.totals.weighted_length <= result.film.value_or(Totals{}).weighted_length * (1 + 1e-12));
  return result;
}

double cost_of(const Terminals& terminals, Method method) {
  return sound_result(terminals, method).answer.totals.weighted_length;
}

/// With no cost to beat, so that the solver's own tree is taken, or else warned of.
BestTree searched(const Tree& valid, Effort effort, const Monitor& monitor = {}) {
  BestTree best{valid, infinity};
  search_weighted(best, effort, Random(1), monitor);
  REQUIRE(best.warnings.empty());
  return best;
}

}  // namespace

TEST_CASE("an insertion point's constant-time cost is that of the constructed component", "[search]") {
  int feasible = 0;
  for (Index seed = 0; seed < 60; ++seed) {
    const Tree tree = solved(uniform(25, 77, seed), Method::film).answer.tree;
    for (const FullComponent& component : components_of(tree)) {
      std::vector<InsertionPoint> insertion_points;
      InsertionPointFinder().find(component, tree, insertion_points);
      for (const InsertionPoint& insertion_point : insertion_points) {
        const Index t = seed % 25;
        if (std::ranges::count(component.nodes, t, &FullComponent::Node::terminal) > 0) continue;
        Topology topology{t};
        insertion_point.append_to(topology, component);
        FullComponent joined;
        const double cost = joined_cost(branch_of(tree.points[t], tree.weights[t]), insertion_point.branch);
        REQUIRE((joined.construct(view(topology), tree) == 0) == (cost < infinity));
        if (cost < infinity) REQUIRE(cost == near(joined.cost));
        feasible += cost < infinity ? 1 : 0;
      }
    }
  }
  CHECK(feasible > 100);
}

TEST_CASE("exact and search give the reference optima", "[search]") {
  const Method method = GENERATE(Method::exact, Method::search);
  CHECK(cost_of(rectangle(2), method) == near(12.392305, 1e-7));
  CHECK(cost_of(rectangle(1.2), method) == near(8.235383, 1e-7));
  CHECK(cost_of(six_points(1.0 / 8), method) == near(2 * std::numbers::sqrt3));
  CHECK(cost_of(six_points(1.0 / 3), method) == near(10.0 / 3));
  CHECK(cost_of({{{49, 55}, 59}, {{97, 98}, 1}, {{89, 57}, 4}, {{92, 29}, 59}, {{13, 40}, 1}}, method) ==
        near(1771.450415));
  CHECK(cost_of({{{62, 43}, 77}, {{15, 74}, 1}, {{61, 26}, 6}, {{80, 22}, 6}, {{91, 29}, 1}}, method) ==
        near(626.269962));
  CHECK(cost_of({{{0, 0}, 1}, {{1, 0}, 50}, {{2, 0}, 1}}, method) == 51);
}

TEST_CASE("exact refuses a large input of unequal weights", "[search]") {
  CHECK_THROWS_WITH(exact_tree(bare_tree(uniform(exact_limit + 1, 9, 1))), contains("use the method search"));
}

TEST_CASE("search finds the optimum of small inputs", "[search][slow]") {
  for (Index seed = 0; seed < 45; ++seed) {
    CAPTURE(seed);
    const Index heaviest = std::array<Index, 3>{1, 9, 77}.at(seed % 3);
    const Terminals terminals =
        seed % 5 == 0 ? reweighted(lattice(4, 2), heaviest, seed) : uniform(4 + seed % 5, heaviest, seed);
    REQUIRE(cost_of(terminals, Method::search) == near(cost_of(terminals, Method::exact)));
  }
}

TEST_CASE("search solves lattices and ladders", "[search][slow]") {
  for (const auto& [side, optimum] :
       std::map<Index, double>{{4, 13.660254}, {6, 31.984411}, {7, 43.980762}, {8, 57.373067}}) {
    CHECK(cost_of(lattice(side, side), Method::search) == near(optimum, 1e-7));
  }
  CHECK(cost_of(lattice(5, 2), Method::search) == near(std::hypot(5 * (1 + sin60) - 1, 0.5)));
}

TEST_CASE("search is valid and no more expensive than the start or the film, and Evolver confirms it",
          "[search][slow]") {
  const bool has_evolver = !find_program("evolver").empty();  // if not, Evolver's own tests are listed as skipped
  for (const auto& [name, terminals] : awkward_inputs()) {
    CAPTURE(name);
    const Result result = sound_result(terminals, Method::search);
    Problem problem;
    problem.start = weighted_spanning_tree(terminals);
    if (has_evolver) CHECK(cross_check(problem, result).status == Check::Status::agree);
  }
  if (is_sanitized) return;
  cost_of(reweighted(lattice(20, 20), 9, 1), Method::search);
  const Terminals many = uniform(600, 77, 1);
  CHECK(cost_of(many, Method::search) < 0.8 * solved(many, Method::start).start.weighted_length);
}

TEST_CASE("each solver's own tree is valid", "[search][slow]") {
  for (const auto& [name, terminals] : awkward_inputs()) {
    if (terminals.size() < 3) continue;
    CAPTURE(name);
    const Tree film = solved(terminals, Method::film).answer.tree;
    CHECK(fault_of(equal_heuristic_tree(film, Effort::fast, Random(1), {})) == "none");
    // At unequal weights that is the search above, which would have warned of an invalid tree.
    if (has_equal_weights(film)) CHECK(fault_of(searched(film, Effort::fast).tree) == "none");
  }
}

TEST_CASE("the weighted solver improves several regions at normal effort", "[search][slow]") {
  const Index count = is_sanitized ? 129 : GENERATE(129, 833);
  const Tree film = solved(uniform(count, 77, count), Method::film).answer.tree;
  const BestTree found = searched(film, Effort::normal);
  CHECK(fault_of(found.tree) == "none");
  CHECK(found.cost < searched(film, Effort::fast).cost);
  CHECK(found.run_costs == std::vector{found.cost});
}

TEST_CASE("more effort adds runs to those of less, and never ends above any", "[search]") {
  const Tree film = solved(uniform(7, 77, GENERATE(1, 2)), Method::film).answer.tree;
  const BestTree normal = searched(film, Effort::normal);
  const BestTree high = searched(film, Effort::high);
  CHECK(searched(film, Effort::fast).run_costs.size() == 1);
  REQUIRE(normal.run_costs.size() == 4);
  REQUIRE(high.run_costs.size() > 4);
  CHECK(std::ranges::equal(normal.run_costs, std::span(high.run_costs).first(4)));
  CHECK(high.cost <= std::min(normal.cost, std::ranges::min(high.run_costs) * (1 + 1e-12)));
}

TEST_CASE("an endless search takes every step of a high one, and then goes on", "[search]") {
  // So small an input always ends at its optimum, so it is the work of each step that tells two searches apart.
  const Tree film = solved(uniform(7, 77, 1), Method::film).answer.tree;
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  const auto steps_of = [&](Effort effort, std::size_t most) {
    std::vector<double> steps;
    searched(film, effort,
             {[&](std::string_view, double done) { steps.push_back(done); }, [&] { return steps.size() > most; }});
    return steps;
  };
  const std::vector<double> high = steps_of(Effort::high, no_index);
  const std::vector<double> endless = steps_of(Effort::endless, 2 * high.size());
  REQUIRE(endless.size() > 2 * high.size());
  CHECK(std::ranges::equal(high, std::span(endless).first(high.size())));
}

TEST_CASE("a run that was stopped does not count", "[search]") {
  const Tree film = solved(uniform(GENERATE(7, 200), 77, 1), Method::film).answer.tree;
  CHECK(searched(film, GENERATE(Effort::fast, Effort::high), {{}, [] { return true; }}).run_costs.empty());
}

TEST_CASE("falling back from an invalid tree is reported", "[search]") {
  const Result result = solved(rectangle(2), Method::film);
  BestTree best{weighted_spanning_tree(rectangle(2)), result.start.weighted_length};
  std::string told;
  const Monitor monitor{{}, {}, [&](std::string_view warning) { told = warning; }};
  Tree bent = result.answer.tree;
  bent.points.back().y += 0.01;
  best.offer(bent, "test", monitor);
  CHECK(best.tree.steiner_points() == 0);
  CHECK_THAT(told, contains("test solver") && contains("120 degrees"));
  best.offer(result.answer.tree, "test", monitor);
  CHECK(best.tree.steiner_points() == 2);

  Result warned = result;
  warned.warnings = best.warnings;
  CHECK_THAT(to_json(warned), contains("\"warnings\": [\"" + told + "\"]"));
}

TEST_CASE("search is the same on one thread", "[search][slow]") {
  const Terminals terminals = GENERATE(uniform(30, 77, 1), uniform(400, 9, 2), uniform(1500, 1, 3));
  const Tree many = solved(terminals, Method::search).answer.tree;
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  const Tree single = solved(terminals, Method::search).answer.tree;
  CHECK((many.points == single.points && many.edges == single.edges));
}

TEST_CASE("an endless search shows its best cost, and ends only when it is stopped", "[search][slow]") {
  const Terminals terminals = uniform(6, GENERATE(1, 77), 1);
  const SolveOptions endless{Method::search, 0, {Effort::endless}};
  CHECK_THROWS_AS(solve(terminals, endless), std::invalid_argument);
  std::atomic<int> polls = 0;
  const Result normal = solve(terminals, {Method::search, 0, {}}, {{}, [&] { return ++polls < 0; }});
  polls = 5 * polls;
  std::atomic<bool> shown = false;
  const std::string best = progress_of(normal.answer.totals.weighted_length);
  const Result result =
      solve(terminals, endless,
            {[&](std::string_view stage, double) { shown = shown || stage == best; }, [&] { return --polls < 0; }});
  CHECK((shown && result.stopped_early));
  CHECK(result.answer.totals.weighted_length <= normal.answer.totals.weighted_length);
}

TEST_CASE("a stopped search returns a valid tree, even from a start with crossings", "[search]") {
  const Tree start =
      weighted_spanning_tree(GENERATE(uniform(60, 77, 1), uniform(500, 77, 1), uniform(500, 1, 1)), Crossings::allowed);
  const Tree film = soap_film(start).tree;
  std::atomic<int> polls = GENERATE(0, 10);
  const Found found = search_tree(start, film, {Effort::high}, {{}, [&] { return --polls < 0; }});
  CHECK(found.stopped_early);
  CHECK(fault_of(found.tree) == "none");
  CHECK(totals(found.tree).weighted_length <= totals(film).weighted_length);
}

}  // namespace wsmt::test
