#include <tbb/global_control.h>

#include "support/inputs.hpp"

namespace wsmt::test {
namespace {

void check_totals(const Terminals& terminals, std::array<double, 5> expected) {
  const Result result = solved(terminals, Method::film);
  CHECK(result.start.length == near(expected[0], 2e-7));
  CHECK(result.start.weighted_length == near(expected[1], 2e-7));
  CHECK(result.answer.totals.length == near(expected[2], 2e-7));
  CHECK(result.answer.totals.weighted_length == near(expected[3], 2e-7));
  CHECK(result.answer.film_weighted_length.value_or(0) == near(expected[4], 2e-7));
}

Film require_sound_film(const Tree& start) {
  Film film = soap_film(start);
  REQUIRE(fault_of(film.tree, WideAngles::everywhere) == "none");
  REQUIRE(totals(film.tree).length <= totals(start).length * (1 + 1e-12));
  return film;
}

}  // namespace

TEST_CASE("the film gives the reference totals", "[film]") {
  check_totals(rectangle(2), {6, 18, 5.464102, 12.392305, 12.392305});
  check_totals(rectangle(1.2), {5.2, 17.2, 4.078461, 8.235383, 8.235383});
  check_totals(six_points(1.0 / 8), {3.75, 3.75, 3.75, 3.75, 3.75});
  check_totals(six_points(1.0 / 3), {10.0 / 3, 10.0 / 3, 10.0 / 3, 10.0 / 3, 10.0 / 3});
  check_totals({{{49, 55}, 59}, {{97, 98}, 1}, {{89, 57}, 4}, {{92, 29}, 59}, {{13, 40}, 1}},
               {211.011854, 2263.559448, 148.177850, 3201.640971, 1016.982324});
  CHECK(soap_film(weighted_spanning_tree(rectangle(1.2))).counts.blows == 1);
  CHECK(solved(rectangle(2), Method::film).answer.totals.length == near(2 + 2 * std::numbers::sqrt3, 1e-15));
}

TEST_CASE("two Steiner points that end on one terminal both merge", "[film]") {
  const Tree start =
      weighted_spanning_tree(Terminals{{{62, 43}, 77}, {{15, 74}, 1}, {{61, 26}, 6}, {{80, 22}, 6}, {{91, 29}, 1}});
  CHECK(totals(start).weighted_length == near(946.200915));
  const Film film = require_sound_film(start);
  CHECK(film.counts.detachments < 10);
  CHECK(soap_film(film.tree).counts.detachments == 0);
}

TEST_CASE("every film is plane, has no narrow angle, and is no longer than its start", "[film]") {
  for (Index seed = 0; seed < 900; ++seed) {
    CAPTURE(seed);
    const Index heaviest = std::array<Index, 3>{1, 9, 77}.at(seed % 3);
    require_sound_film(weighted_spanning_tree(seed % 4 == 0
                                                  ? reweighted(lattice(2 + seed % 7, 2 + seed % 9), heaviest, seed)
                                                  : uniform(3 + seed % 80, heaviest, seed)));
  }
  for (const auto& [name, terminals] : awkward_inputs()) {
    CAPTURE(name);
    require_sound_film(weighted_spanning_tree(terminals));
  }
  require_sound_film(weighted_spanning_tree(transformed(uniform(5000, 77, 1), 1, GENERATE(0, 7e6))));
}

TEST_CASE("scaling and shifting change nothing else", "[film]") {
  for (Index seed = 0; seed < 60; ++seed) {
    const Terminals terminals = seed % 6 == 0 ? lattice(4 + seed / 6, 5) : uniform(30, 1 + seed, seed);
    const Answer plain = solved(terminals, Method::film).answer;
    for (const auto& [scale, shift] : {std::pair{1e-11, 0.0}, std::pair{1.0, 7e6}, std::pair{0.37, -3.0}}) {
      CAPTURE(seed, scale, shift);
      const Answer moved = solved(transformed(terminals, scale, shift), Method::film).answer;
      REQUIRE(same_edges(plain.tree, moved.tree));
      REQUIRE(moved.totals.weighted_length == near(scale * plain.totals.weighted_length, 1e-8));
    }
  }
}

TEST_CASE("the film mends crossings and takes free vertices of any degree", "[film]") {
  std::size_t uncrossings = 0;
  for (Index seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Tree start = bare_tree(seed % 2 == 0 ? uniform(24, 9, seed) : lattice(6, 4));
    start.weights.resize(24 - seed % 12);
    for (Index v = 1; v < 24; ++v)
      start.edges.push_back({(7 * v + seed) % 24, (7 * ((seed * seed + 31 * v * seed / 5) % v) + seed) % 24});
    uncrossings += require_sound_film(start).counts.uncrossings;
  }
  CHECK(uncrossings > 20);
}

TEST_CASE("a free vertex with thousands of edges needs few blows", "[film]") {
  const Terminals around = GENERATE(ring(3000), uniform(3000, 9, 1), lattice(50, 60));
  CHECK(require_sound_film(star(around)).counts.blows < 30);
}

TEST_CASE("a tolerance leaves angles near 120 degrees alone", "[film]") {
  const double angle = 118 * std::numbers::pi / 180;
  const Tree start = weighted_spanning_tree(Terminals{{{0, 0}}, {{1, 0}}, {{std::cos(angle), std::sin(angle)}}});
  CHECK(soap_film(start, {2.2, {}}).tree.steiner_points() == 0);
  CHECK(soap_film(start, {1.1, {}}).tree.steiner_points() == 1);
}

TEST_CASE("the film is the same on one thread", "[film]") {
  const Terminals terminals = uniform(30000, 77, 1);
  const Tree many = solved(terminals, Method::film).answer.tree;
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  const Tree single = solved(terminals, Method::film).answer.tree;
  CHECK((many.points == single.points && many.edges == single.edges));
}

}  // namespace wsmt::test
