#include <fmt/format.h>

#include "support/inputs.hpp"

namespace wsmt::test {
namespace {

bool has_evolver() {
  try {
    return !find_evolver().empty();
  } catch (const EvolverError& error) {
    fmt::print("SKIPPED: {}\n", error.what());
    return false;
  }
}

Problem problem_of(const Terminals& terminals, Crossings crossings = Crossings::forbidden) {
  Problem problem;
  problem.start = weighted_spanning_tree(terminals, crossings);
  return problem;
}

std::string difference_on(const Problem& problem, Method method = Method::film, double tolerance = 0) {
  EvolverOptions options;
  options.tolerance_percent = tolerance;
  const Check check = cross_check(problem, solve(problem, {method, tolerance, {Effort::fast}}), options);
  REQUIRE((check.status == Check::Status::agree) == check.reason.empty());
  return check.reason.empty() ? "none" : check.reason;
}

}  // namespace

TEST_CASE("the engines agree on the reference inputs and on awkward ones", "[evolver]") {
  if (!has_evolver()) return;
  auto inputs = awkward_inputs();
  inputs.insert({{"square", rectangle(2)},
                 {"blow", rectangle(1.2)},
                 {"collision", rectangle(1)},
                 {"stuck", six_points(1.0 / 8)},
                 {"hexagon", six_points(1.0 / 3)},
                 {"slides", {{{49, 55}, 59}, {{97, 98}, 1}, {{89, 57}, 4}, {{92, 29}, 59}, {{13, 40}, 1}}},
                 {"double merge", {{{62, 43}, 77}, {{15, 74}, 1}, {{61, 26}, 6}, {{80, 22}, 6}, {{91, 29}, 1}}}});
  for (const auto& [name, terminals] : inputs) {
    CAPTURE(name);
    CHECK(difference_on(problem_of(terminals)) == "none");
    CHECK(difference_on(problem_of(terminals), Method::start) == "none");
    // The search's own tests have the larger ones confirmed, so that those are solved just once.
    if (terminals.size() <= 12) CHECK(difference_on(problem_of(terminals), Method::search) == "none");
  }
}

TEST_CASE("the engines agree on random inputs and lattices", "[evolver]") {
  if (!has_evolver()) return;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Index heaviest = std::array<Index, 3>{1, 9, 77}.at(seed % 3);
    CHECK(difference_on(problem_of(uniform(5 + seed, heaviest, seed)), Method::film, seed % 10 == 0 ? 2.2 : 0) ==
          "none");
    CHECK(difference_on(problem_of(reweighted(lattice(2 + seed % 5, 2 + seed % 7), heaviest, seed))) == "none");
  }
}

TEST_CASE("the engines mend crossings alike", "[evolver]") {
  if (!has_evolver()) return;
  int mended = 0;
  for (Index seed = 0; mended < 8; ++seed) {
    const Problem problem = problem_of(uniform(40, 77, seed), Crossings::allowed);
    if (soap_film(problem.start).counts.uncrossings == 0) continue;
    ++mended;
    CAPTURE(seed);
    CHECK(difference_on(problem) == "none");
  }
}

TEST_CASE("the engines thin out a crowded free vertex alike", "[evolver]") {
  if (!has_evolver()) return;
  Problem problem;
  problem.start = star(GENERATE(ring(120), uniform(120, 9, 1), lattice(12, 10)));
  CHECK(difference_on(problem) == "none");
}

TEST_CASE("the check fails on a datafile that was misread, under every method", "[evolver]") {
  if (!has_evolver()) return;
  const auto datafile = [](const std::string& y, const std::string& more) {
    return decode_text("in.fe", "string space_dimension 2\nvertices\n1 0 0 fixed\n2 3 " + y + " fixed\n" + more);
  };
  const std::string more = GENERATE("edges\n1 1 2\n", "3 0 0 fixed\nedges\n1 1 2\n2 2 3\n");
  const Method method = GENERATE(Method::film, Method::search, Method::exact, Method::relax, Method::start);
  Input input = parse_input(datafile("4", more));
  const Problem problem = make_problem(input, method);
  const Result result = solve(problem, {method, 0, {}});
  EvolverOptions options;
  InertDatafile& inert = options.datafile.emplace(inert_datafile(datafile("4", more)));
  CHECK(cross_check(problem, result, options).status == Check::Status::agree);
  inert.text = datafile("-4", more).content;  // the mirror image has the same totals
  CHECK_THAT(cross_check(problem, result, options).reason, contains("-4"));
}

TEST_CASE("the check fails on a wrong native result", "[evolver]") {
  if (!has_evolver()) return;
  const Problem problem = problem_of(rectangle(1.2));
  Result wrong = solve(problem);
  SECTION("a total is off by a millionth") {
    wrong.answer.totals.weighted_length *= 1 + 1e-6;
    CHECK_THAT(cross_check(problem, wrong).reason, contains("weighted length"));
  }
  SECTION("the edges differ") {
    wrong.answer.tree = problem.start;
    CHECK_THAT(cross_check(problem, wrong).reason, contains("different edges"));
  }
  SECTION("a Steiner point is out of equilibrium") {
    wrong.method = Method::search;
    wrong.answer.tree.points.back().x += 1e-3;
    wrong.answer = answer_of(wrong.answer.tree);
    CHECK_THAT(cross_check(problem, wrong).reason, contains("moved"));
  }
  SECTION("a search's weighted length is off") {
    wrong.method = GENERATE(Method::search, Method::exact);
    wrong.answer.totals.weighted_length *= 1 + 1e-6;
    CHECK_THAT(cross_check(problem, wrong).reason, contains("weighted length"));
  }
  SECTION("the network is not relaxed") {
    Problem network;
    network.start = wrong.answer.tree;
    network.start.points.back().x += 0.1;
    wrong.method = Method::relax;
    wrong.answer = answer_of(network, network_of(network.start));
    CHECK_THAT(cross_check(network, wrong).reason, contains("energy"));
  }
}

}  // namespace wsmt::test
