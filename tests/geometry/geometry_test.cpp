#include "support/inputs.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/geometry/fermat.hpp"
#include "wsmt/geometry/octants.hpp"
#include "wsmt/geometry/segment_index.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {

TEST_CASE("orientation is exact next to a line", "[geometry]") {
  const Point b{12, 12};
  const Point c{24, 24};
  for (int i = 0; i < 40; ++i) {
    for (int j = 0; j < 40; ++j) {
      const Point a{0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
      REQUIRE(orientation(a, b, c) == (j > i) - (j < i));
    }
  }
}

TEST_CASE("edges meet when they cross, touch or overlap, but not at a common vertex", "[geometry]") {
  const Segment base{{0, 1}, {0, 0}, {4, 0}};
  CHECK(edges_meet(base, {{2, 3}, {1, -1}, {1, 1}}));
  CHECK(edges_meet(base, {{2, 3}, {1, 0}, {1, 1}}));
  CHECK(edges_meet(base, {{0, 3}, {0, 0}, {2, 0}}));
  CHECK(edges_meet(base, {{2, 3}, {4, 0}, {5, 1}}));
  CHECK_FALSE(edges_meet(base, {{1, 3}, {4, 0}, {5, 0}}));
  CHECK_FALSE(edges_meet(base, {{2, 3}, {1, 1e-90}, {1, 1}}));
}

TEST_CASE("the Fermat point sees the corners at 120 degrees, or is the wide corner", "[geometry]") {
  const Point a{0, 0};
  const Point b{4, 0};
  const Point c{1, 3};
  const Point s = fermat_point(a, c, b);
  CHECK(cosine(a - s, b - s) == near(-0.5, 1e-14));
  CHECK(cosine(b - s, c - s) == near(-0.5, 1e-14));
  CHECK(fermat_point(a, b, {2, 0.5}) == Point{2, 0.5});
}

TEST_CASE("the crossing finder agrees with comparing all pairs", "[geometry]") {
  const Tree points = bare_tree(GENERATE(uniform(400, 1, 1), lattice(20, 20)));
  Random random(1);
  std::vector<Edge> edges;
  for (Index v = 1; v < 400; ++v) edges.push_back({v % 3 == 0 ? random.below(v) : v - 1, v});
  std::ranges::sort(edges);
  std::vector<Crossing> expected;
  const auto segment = [&](Edge e) { return Segment{e, points.points[e.a], points.points[e.b]}; };
  for (const Edge e : edges) {
    for (const Edge f : edges) {
      if (e < f && edges_meet(segment(e), segment(f))) expected.emplace_back(e, f);
    }
  }
  REQUIRE(expected.size() > 100);
  CHECK((CrossingFinder(points.points, edges).initial() == expected));
}

TEST_CASE("octant neighbours hold the spanning tree, also between clusters", "[geometry]") {
  const Tree tree = weighted_spanning_tree(clusters(600, 9, 0.01, 1));
  const Buckets<Index> around = octant_neighbours(tree.points);
  for (const Edge e : tree.edges) REQUIRE(std::ranges::count(around[e.a], e.b) == 1);
}

TEST_CASE("the index of segments finds what looking at each does", "[geometry]") {
  CHECK(gap_between({{0, 0}, {4, 0}}, {{1, -1}, {1, 3}}).from == Point{1, 0});
  CHECK(gap_between({{0, 0}, {4, 0}}, {{7, 4}, {9, 9}}).length == 5);
  Random random(1);
  const auto place = [&] { return Point{random.uniform(), random.uniform()}; };
  for (const Index count : {1U, 9U, 300U}) {
    std::vector<Point> points;
    std::vector<Edge> edges;
    std::vector<Index> groups;
    for (Index s = 0; s < count; ++s) {
      const Point start = points.emplace_back(place());
      points.push_back(start + std::pow(random.uniform(), 6) * (place() - start));
      edges.push_back({2 * s, 2 * s + 1});
      groups.push_back(s % 7 == 1 ? no_index : static_cast<Index>(3 * start.x));
    }
    const SegmentIndex index(points, edges);
    const SegmentIndex::Groups grouped(index, groups);
    for (int trial = 0; trial < 100; ++trial) {
      const Point at = place();
      const LineSegment from{at, at + 0.05 * place()};
      double nearest = infinity;
      double nearest_outside = infinity;
      std::size_t within = 0;
      for (Index s = 0; s < count; ++s) {
        const LineSegment other{points[edges[s].a], points[edges[s].b]};
        const double gap = gap_between(from, other).length;
        nearest = std::min(nearest, gap_between({at, at}, other).length);
        if (groups[s] != 1 && groups[s] != no_index) nearest_outside = std::min(nearest_outside, gap);
        within += gap <= 0.1 ? 1 : 0;
      }
      REQUIRE(index.nearest(at).length == nearest);
      REQUIRE(index.nearest_outside(from, grouped, 1, infinity).length == nearest_outside);
      REQUIRE(index.within(from, 0.1).size() == within);
    }
  }
}

}  // namespace wsmt::test
