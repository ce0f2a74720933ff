#include "support/inputs.hpp"

namespace wsmt::test {

TEST_CASE("a Steiner point weighs the least of its own full component", "[tree]") {
  const Tree tree{{{0, 0}, {2, 0}, {0, 2}, {9, 9}, {1, 1}}, {5, 3, 4, 1}, {{0, 4}, {1, 4}, {2, 4}, {2, 3}}};
  CHECK(vertex_weights(tree)[4] == 3);
  CHECK(totals(tree).weighted_length == near((4 + 3 + 3.5) * std::sqrt(2) + 2.5 * std::hypot(9, 7)));
}

TEST_CASE("each kind of invalid tree is found", "[tree]") {
  const std::vector<Point> square{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  const std::vector<double> four(4, 1);
  CHECK(fault_of({square, four, {{0, 1}, {1, 2}, {2, 3}}}) == "none");
  CHECK_THAT(fault_of({square, four, {{0, 1}, {1, 2}, {2, 3}}}, WideAngles::everywhere), contains("under 120"));
  CHECK_THAT(fault_of({square, four, {{0, 1}, {1, 2}, {2, 0}}}), contains("not form a tree"));
  CHECK_THAT(fault_of({square, four, {{0, 2}, {1, 2}, {1, 3}}}), contains("meet"));
  CHECK_THAT(fault_of({square, {1, 1, 1}, {{0, 3}, {1, 2}, {2, 3}}}), contains("has 2 edges"));
}

TEST_CASE("same_edges ignores the numbering of Steiner points and nothing else", "[tree]") {
  const std::vector<Point> points(6);
  const std::vector<double> four(4, 1);
  const Tree tree{points, four, {{0, 4}, {1, 4}, {4, 5}, {2, 5}, {3, 5}}};
  CHECK(same_edges(tree, {points, four, {{5, 0}, {4, 3}, {1, 5}, {4, 5}, {2, 4}}}));
  CHECK_FALSE(same_edges(tree, {points, four, {{0, 4}, {2, 4}, {4, 5}, {1, 5}, {3, 5}}}));
}

TEST_CASE("repeated spots are found, whatever the sign of zero", "[tree]") {
  const std::vector<Point> points{{0, 1}, {1, 0}, {-0.0, 1}, {1, 0}};
  CHECK(first_at_same_spot(points) == std::vector<Index>{0, 1, 0, 1});
}

TEST_CASE("solve refuses terminals that no file could give", "[tree]") {
  const Terminals bad =
      GENERATE(Terminals{}, Terminals{{{0, 0}, 0}}, Terminals{{{0, infinity}}}, Terminals{{{1, 2}}, {{1, 2}}});
  CHECK_THROWS_AS(solve(bad), std::invalid_argument);
}

}  // namespace wsmt::test
