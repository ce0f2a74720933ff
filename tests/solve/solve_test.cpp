#include "support/inputs.hpp"

namespace wsmt::test {
namespace {

Problem square() {
  Problem problem;
  problem.start = weighted_spanning_tree(rectangle(2));
  return problem;
}

Result solved_by(const Problem& problem, Method method) {
  SolveOptions options;
  options.method = method;
  return solve(problem, options);
}

}  // namespace

TEST_CASE("every method refuses numbers and edges out of range", "[solve]") {
  Problem problem = square();
  SECTION("a negative weight") { problem.start.weights[1] = -1; }
  SECTION("a weight that is no number") { problem.start.weights[1] = std::nan(""); }
  SECTION("an infinite coordinate") { problem.start.points[2].y = infinity; }
  SECTION("more weights than points") { problem.start.weights.push_back(1); }
  SECTION("an edge to no vertex") { problem.start.edges[0].b = 4; }
  SECTION("nothing at all") { problem.start = {}; }
  SECTION("no such axis") { problem.axes = {0, 3}; }
  SECTION("a network with other vertices") { problem.network = Network{}; }
  SECTION("a string to no vertex") { problem.network.emplace(network_of(problem.start)).strings[0].ends.a = 9; }
  SECTION("a negative tension") { problem.network.emplace(network_of(problem.start)).strings[0].tension = -1; }
  for (const Method method : {Method::film, Method::search, Method::exact, Method::relax, Method::start}) {
    CAPTURE(name_of(method));
    CHECK_THROWS_AS(solved_by(problem, method), std::invalid_argument);
  }
}

TEST_CASE("only relax takes a start that is no tree on distinct terminals", "[solve]") {
  Problem problem = square();
  SECTION("a cycle") { problem.start.edges = {{0, 1}, {1, 2}, {2, 3}, {3, 0}}; }
  SECTION("a cycle, with as many edges as a tree") { problem.start.edges = {{0, 1}, {1, 2}, {2, 0}}; }
  SECTION("two parts") { problem.start.edges.pop_back(); }
  SECTION("terminals at one spot") { problem.start.points[3] = problem.start.points[0]; }
  for (const Method method : {Method::film, Method::search, Method::exact, Method::start})
    CHECK_THROWS_AS(solved_by(problem, method), std::invalid_argument);
  CHECK_THROWS_AS(soap_film(problem.start), std::invalid_argument);
  CHECK(solved_by(problem, Method::relax).answer.tree.edges == problem.start.edges);
}

TEST_CASE("exact needs no edges", "[solve]") {
  Problem problem;
  problem.start = bare_tree(rectangle(2));
  CHECK(solved_by(problem, Method::exact).answer.totals.weighted_length == near(12.392305, 1e-7));
}

TEST_CASE("a problem made for one method keeps its plane under another", "[solve]") {
  const auto problem_for = [](Method method, const std::string& last) {
    Input input = parsed("string\nvertices\n1 0 7 0 fixed\n2 4 7 0 fixed\n3 2 7 3 fixed\n4 " + last +
                         "\nedges\n1 1 4\n2 2 4\n3 3 4\n");
    return make_problem(input, method);
  };
  const Problem flat = problem_for(GENERATE(Method::film, Method::relax), "1 7 1");
  const Answer answer = solved_by(flat, GENERATE(Method::film, Method::relax)).answer;
  CHECK(answer.tree.points[2] == Point{2, 3});
  CHECK(answer.tree.points[3].y == near(2 / std::numbers::sqrt3));
  CHECK_THROWS_AS(solved_by(problem_for(Method::relax, "1 1 1"), Method::film), std::invalid_argument);
}

}  // namespace wsmt::test
