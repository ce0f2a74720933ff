// Proofs at equal weights: the generation of components, and the whole.
#include <atomic>
#include <set>

#include "support/inputs.hpp"
#include "wsmt/search/equal_exact/generation/generation.hpp"
#include "wsmt/search/equal_exact/generation/steiner_arc.hpp"
#include "wsmt/search/equal_heuristic/subset_join.hpp"
#include "wsmt/search/proof.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {
namespace {

using equal_exact::SteinerArc;

std::vector<Candidate> components_for(const Bottlenecks& bottlenecks) {
  return equal_exact::generate_all(bottlenecks, equal_exact::most_bytes, {}).value_or(std::vector<Candidate>());
}

/// The shortest tree that the components make, by trying every way to join them.
double shortest_join(const Terminals& terminals) {
  const Bottlenecks bottlenecks(bare_tree(terminals));
  std::vector<Link> links;
  for (const Candidate& component : components_for(bottlenecks)) {
    Link& link = links.emplace_back(Link{0, component.length});
    for (const Index t : component.terminals) link.pieces |= 1U << t;
  }
  return SubsetJoiner().join(bottlenecks.size(), links);
}

/// Some of the terminals of a pattern, where tests tie.
Terminals some_of(Terminals pattern, Index count, Random random) {
  while (pattern.size() > count) pattern.erase(pattern.begin() + random.below(pattern.size()));
  return pattern;
}

Terminals triangular(Terminals pattern) {
  for (Terminal& terminal : pattern) terminal.at = {terminal.at.x + terminal.at.y / 2, sin60 * terminal.at.y};
  return pattern;
}

Terminals varied(Index seed) {
  const Index count = 3 + seed / 8 % 9;
  const std::array kinds{uniform(count, 1, seed),
                         clusters(count, 2 + seed / 8 % 3, std::pow(0.1, seed / 8 % 5), seed),
                         some_of(lattice(4, 4), count, Random(seed)),
                         some_of(triangular(lattice(4, 4)), count, Random(seed)),
                         some_of(ring(12), count, Random(seed)),
                         some_of(lattice(7, 2), count, Random(seed)),
                         some_of(lattice(12, 1), count, Random(seed)),
                         transformed(uniform(count, 1, seed), 1e-3, 1e3)};
  return kinds.at(seed % kinds.size());
}

}  // namespace

TEST_CASE("a Steiner arc's ends move in just as far as a test fails", "[search]") {
  SteinerArc arc({1, 0});
  REQUIRE(arc.keep_positive({0.25, 1}));
  CHECK(arc.ends[0] == -0.25);
  const SteinerArc::Quadratic outside_a_tenth{0.01, 0, -1};
  CHECK(arc.negative_stretch(outside_a_tenth, 0) == near(0.15));
  CHECK(arc.negative_stretch(outside_a_tenth, 1) == near(arc.ends[1] - 0.1));
  CHECK(arc.negative_stretch(SteinerArc::constant(1), 0) == 0);
  CHECK_FALSE(arc.move_in(0, arc.negative_stretch(SteinerArc::constant(-1), 0)));
}

TEST_CASE("the components hold the optimum of the exhaustive method", "[search][slow]") {
  for (Index seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Terminals terminals = varied(seed);
    BestTree exhaustive;
    REQUIRE(prove_weighted(exhaustive, bare_tree(terminals), {}) == Proof::complete);
    REQUIRE(shortest_join(terminals) == near(exhaustive.cost));
    const Result result = solved(terminals, Method::exact);
    REQUIRE(result.optimal);
    REQUIRE(result.answer.totals.length == near(exhaustive.cost));
    REQUIRE(result.lower_bound <= exhaustive.cost * (1 + 1e-13));
  }
}

TEST_CASE("they hold the known optima of ladders and of the 4 x 4 lattice, at any scale", "[search]") {
  const double scale = GENERATE(1e-60, 1.0, 1e60);
  const auto length = [&](const Terminals& terminals) {
    return shortest_join(transformed(terminals, scale, 0)) / scale;
  };
  const double unit = distance(lattice(2, 1)[0].at, lattice(2, 1)[1].at);
  // Chung and Graham, "Steiner trees for ladders" (1978): with an odd number of rungs, it is one full component.
  for (const Index rungs : {3U, 5U, 7U})
    CHECK(length(lattice(rungs, 2)) == near(unit * std::hypot(rungs * (1 + sin60) - 1, 0.5)));
  CHECK(length(lattice(4, 4)) == near(unit * 5 * (1 + 2 * sin60)));
}

TEST_CASE("each component exists, has the length that it states, and is the only one on its terminals", "[search]") {
  const Bottlenecks bottlenecks(bare_tree(GENERATE(uniform(150, 1, 1), clusters(100, 5, 1, 2))));
  const std::vector<Candidate> components = components_for(bottlenecks);
  REQUIRE(components.size() > bottlenecks.size());
  std::set<decltype(Candidate::terminals)> sets;
  for (const Candidate& candidate : components) {
    FullComponent component;
    REQUIRE(component.construct({candidate.topology.data(), candidate.topology.size()}, bottlenecks.sites()) == 0);
    CHECK(component.cost == near(candidate.length));
    CHECK(sets.insert(candidate.terminals).second);
  }
}

TEST_CASE("a generation that is stopped, or out of memory, gives nothing", "[search]") {
  const Bottlenecks bottlenecks(bare_tree(uniform(50, 1, 1)));
  CHECK_FALSE(equal_exact::generate_all(bottlenecks, GENERATE(1000U, 100000U), {}));
  CHECK_FALSE(equal_exact::generate_all(bottlenecks, equal_exact::most_bytes, {{}, [] { return true; }}));
}

TEST_CASE("a proof that is stopped at any point gives a valid tree and a true bound", "[search][slow]") {
  Terminals terminals = uniform(120, 1, 3);
  for (Terminal& terminal : terminals) terminal.weight = 2.5;
  std::atomic<int> questions = 0;
  int allowed = std::numeric_limits<int>::max();
  const Monitor monitor{{}, [&] { return ++questions > allowed; }};
  const SolveOptions options{Method::exact, 0, {}, false};
  const Result whole = solve(terminals, options, monitor);
  REQUIRE(whole.optimal);
  const double optimum = whole.answer.totals.weighted_length;
  CHECK(whole.lower_bound.value_or(0) == near(optimum));
  std::set<double> bounds;
  for (int left = questions, all = questions; left > 0; left /= 2) {
    allowed = all - left;
    questions = 0;
    const Result result = solve(terminals, options, monitor);
    CHECK(fault_of(result.answer.tree) == "none");
    CHECK(result.optimal != result.stopped_early);
    CHECK(result.lower_bound <= optimum);
    bounds.insert(result.lower_bound.value_or(0));
  }
  CHECK(bounds.size() > 1);
  CHECK(*bounds.begin() > 0.8 * optimum);
}

TEST_CASE("a proof that runs out of memory gives a valid tree, a true bound and a warning", "[search]") {
  const Tree sites = bare_tree(uniform(60, 1, 3));
  BestTree whole;
  REQUIRE(prove_equal(whole, sites, {}) == Proof::complete);
  BestTree cramped;
  CHECK(prove_equal(cramped, sites, {}, 100000) == Proof::failed);
  CHECK(fault_of(cramped.tree) == "none");
  CHECK((cramped.bound > 0.8 * whole.cost && cramped.bound < whole.cost));
  CHECK_THAT(cramped.warnings.at(0), contains("memory"));
}

TEST_CASE("the summary of an unfinished proof gives its bound and the gap", "[search]") {
  Result result = solved(lattice(2, 2), Method::exact);
  CHECK_THAT(summary(result), contains("Proven") && !contains("gap"));
  result.optimal = false;
  result.answer.totals.weighted_length = 8;
  result.lower_bound = 7;
  CHECK_THAT(summary(result), contains("less than 7; the gap is 12.5 %") && !contains("Proven"));
}

}  // namespace wsmt::test
