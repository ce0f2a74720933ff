// Whole trees over zones: closed forms, refusals, and what holds on any ground.
#include "support/zones.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>

#include <atomic>

#include "wsmt/earth/proj.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/crossings.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {
namespace {

double cost_over(const std::vector<Point>& points, const Zones& zones, Method method = Method::search) {
  return solved_over(points, zones, method).answer.totals.weighted_length;
}

void require_valid(const Result& result, const Zones& zones) {
  const Answer& answer = result.answer;
  const Tree& tree = answer.tree;
  REQUIRE(result.warnings.empty());
  REQUIRE(tree.edges.size() + 1 == tree.vertices());
  REQUIRE(CrossingFinder(tree.points, tree.edges).initial().empty());
  const auto around = adjacency(tree.vertices(), tree.edges);
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) REQUIRE(around[v].size() >= 2);
  for (std::size_t e = 0; e < tree.edges.size(); ++e)
    REQUIRE(has_factor(tree.points[tree.edges[e].a], tree.points[tree.edges[e].b], answer.factor(e), zones));
  REQUIRE(answer.totals.weighted_length <= result.start.weighted_length * (1 + 1e-9));
}

/// On a grid they touch, share sides and nest; off it they are stars.
Zone random_zone(Random& random, bool is_on_grid) {
  Zone zone{std::array{infinity, infinity, 0.1, 0.5, 0.9, 1.0, 1.1, 2.0, 10.0}.at(random.below(9)), {{}}};
  Ring& ring = zone.rings[0];
  if (!is_on_grid) {
    const Point centre{10 * random.uniform(), 10 * random.uniform()};
    for (Index i = 0, count = 4 + random.below(8); i < count; ++i) {
      const double angle = 2 * std::numbers::pi * (i + 0.8 * random.uniform()) / count;
      ring.push_back(centre + (0.5 + 2 * random.uniform()) * Point{std::cos(angle), std::sin(angle)});
    }
    return zone;
  }
  const Point low{1.0 * random.below(8), 1.0 * random.below(8)};
  const Point high = low + Point{1.0 + random.below(4), 1.0 + random.below(4)};
  ring = oblong(low.x, low.y, high.x, high.y);
  if (random.chance(0.3)) ring.erase(ring.begin() + random.below(4));
  if (random.chance(0.5)) std::ranges::reverse(ring);
  if (ring.size() == 4 && high.x > low.x + 2 && high.y > low.y + 2)
    zone.rings.push_back(oblong(low.x + 1, low.y + 1, high.x - 1, high.y - 1));
  return zone;
}

struct Landscape {
  explicit Landscape(Index seed) {
    Random random(seed);
    for (Index count = 1 + random.below(10); count > 0; --count) zones.push_back(random_zone(random, seed % 2 == 1));
    for (const Index count = 2 + random.below(12); points.size() < count;) {
      const Ring& ring = zones[random.below(zones.size())].rings.back();
      const Index corner = random.below(ring.size());
      const Point side = ring[(corner + 1) % ring.size()] - ring[corner];
      const Point p = std::array{ring[corner], ring[corner] + random.uniform() * side,
                                 Point{10 * random.uniform(), 10 * random.uniform()}}
                          .at(random.below(3));
      const bool is_reachable =
          std::ranges::any_of(ring_of_probes(p), [&](Point q) { return cost_at(q, zones) < infinity; });
      if (is_reachable && std::ranges::count(points, p) == 0) points.push_back(p);
    }
  }

  static std::array<Point, 4> ring_of_probes(Point p) {
    constexpr Point way{1e-7, 3e-8};
    return {p + way, p - way, p + perpendicular(way), p - perpendicular(way)};
  }

  template <class Map>
  [[nodiscard]] Landscape mapped(Map map) const {
    Landscape other = *this;
    std::ranges::transform(points, other.points.begin(), map);
    for (Zone& zone : other.zones) {
      for (Ring& ring : zone.rings) std::ranges::transform(ring, ring.begin(), map);
    }
    return other;
  }

  /// Nothing if a terminal is walled off.
  [[nodiscard]] std::optional<Result> solved(Method method, Effort effort = Effort::fast) const {
    try {
      return solved_over(points, zones, method, effort);
    } catch (const ZoneError& error) {
      REQUIRE_THAT(error.what(), contains("walled off"));
      return std::nullopt;
    }
  }

  std::vector<Point> points;
  Zones zones;
};

}  // namespace

TEST_CASE("a path goes the shorter way round a barrier", "[zones]") {
  const Method method = GENERATE(Method::search, Method::start);
  const Result result = solved_over({{-3, 0}, {3, 0}}, {{infinity, {oblong(-1, -1.01, 1, 1)}}}, method);
  CHECK(result.answer.totals.weighted_length == near(2 + 2 * std::sqrt(5.0)));
  CHECK((result.answer.bends() == 2 && result.answer.steiner_points() == 0));
}

TEST_CASE("a path refracts by Snell's law", "[zones]") {
  const Result result = solved_over({{0, 3}, {7, -4}}, {{4.0 / 3, {oblong(-99, -99, 99, 0)}}});
  CHECK(result.answer.totals.weighted_length == near(5 + 5 * 4.0 / 3));
  CHECK(result.answer.tree.points.at(2).x == near(4));
}

TEST_CASE("a path runs along cheap ground, which it meets at the critical angle", "[zones]") {
  CHECK(cost_over({{0, 4}, {40, 4}}, {{0.6, {oblong(-99, -1, 99, 0)}}}) == near(2 * 5 + 0.6 * 34));
}

TEST_CASE("a junction is pushed onto a corner, or onto a border", "[zones]") {
  const std::vector<Point> points{{-4, 0}, {4, 0}, {0, 9}};
  const Result result = solved_over(points, {{infinity, {{{0, 3}, {-1, -20}, {1, -20}}}}});
  CHECK(result.answer.totals.weighted_length == near(5 + 5 + 6));
  CHECK((result.answer.steiner_points() == 1 && result.answer.tree.points.at(3) == Point{0, 3}));
  CHECK(cost_over({{-12, -5}, {12, -5}, {0, 2}}, {{1.5, {oblong(-99, 0, 99, 99)}}}) == near(13 + 13 + 1.5 * 2));
}

TEST_CASE("barriers that share a side leave no passage, and those that share a corner do", "[zones]") {
  const std::vector<Point> points{{-1, 0}, {3, 0}};
  CHECK(cost_over(points, {{infinity, {oblong(0, 0, 2, 1)}}, {infinity, {oblong(0, -2, 2, 0)}}}) ==
        near(2 + 2 * std::numbers::sqrt2));
  CHECK(cost_over(points, {{infinity, {{{1, 0}, {0, 9}, {2, 9}}}}, {infinity, {{{1, 0}, {0, -9}, {2, -9}}}}}) ==
        near(4));
}

TEST_CASE("a path finds its way out of a narrow spiral", "[zones]") {
  Ring wall;
  constexpr int steps = 16;
  const auto at = [](int step, double more) {
    const Point way = std::array<Point, 4>{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}}.at(static_cast<std::size_t>(step % 4));
    return (1 + 0.001 * step + more) * way;
  };
  for (int step = 0; step <= steps; ++step) wall.push_back(at(step, 0));
  for (int step = steps; step >= 0; --step) wall.push_back(at(step, 0.003));
  const Zones zones{{infinity, {wall}}};
  const Result result = solved_over({{0, 0}, {50, 50}}, zones, Method::start);
  require_valid(result, zones);
  CHECK(result.answer.bends() >= steps - 4);
}

TEST_CASE("with no zone in the way the tree is as short as the plain search's", "[zones]") {
  const Terminals terminals = uniform(GENERATE(1U, 2U, 60U), 1, 4);
  const double plain = solve(terminals, {Method::search, 0, {Effort::fast, 1}, false}).answer.totals.length;
  const Zones zones =
      GENERATE(Zones{}, Zones{{infinity, {oblong(101, 0, 120, 50)}}}, Zones{{0.5, {oblong(300, 0, 320, 50)}}});
  CHECK(cost_over(bare_tree(terminals).points, zones) <= plain * (1 + 1e-12));
  CHECK(cost_over(bare_tree(terminals).points, zones, Method::start) ==
        near(totals(weighted_spanning_tree(terminals)).length));
}

TEST_CASE("a fault names its zone and its terminal", "[zones]") {
  const std::vector<Point> points{{9, 9}, {2, 2}, {8, 9}};
  const auto refusal = [&](const Zone& zone, const std::string& expected) {
    CHECK_THROWS_WITH(solved_over(points, {{infinity, {oblong(20, 0, 21, 1)}}, zone}), contains("zone 2: " + expected));
  };
  refusal({infinity, {oblong(0, 0, 4, 4)}}, "terminal 2 at (2, 2) lies inside");
  refusal({infinity, {oblong(0, 0, 4, 4), oblong(1, 1, 3, 3)}}, "terminal 2 at (2, 2) is walled off");
  refusal({2, {{{0, 0}, {2, 4}, {2, 0}, {0, 4}}}}, "its border crosses itself at (1, 2)");
  refusal({2, {{{0, 0}, {1, 1}, {1, 1}, {2, 2}}}}, "it has a ring without area");
  refusal({2, {oblong(0, 0, 1, 1), oblong(5, 5, 6, 6)}}, "its hole at (5, 5) lies outside");
  refusal({GENERATE(0.0, -1.0, std::nan("")), {oblong(0, 0, 1, 1)}}, "its cost must be");
  CHECK_THROWS_WITH(solved_over(points, {}, Method::film), contains("search and start"));
}

TEST_CASE("on polygons that touch, overlap and nest, every tree is valid", "[zones][slow]") {
  int trees = 0;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Landscape landscape(seed);
    for (const Method method : {Method::start, Method::search}) {
      const std::optional<Result> result = landscape.solved(method);
      if (result) require_valid(*result, landscape.zones);
      trees += result ? 1 : 0;
    }
  }
  CHECK(trees > 90);
}

TEST_CASE("turning, mirroring, scaling and shifting leave the cost alone", "[zones][slow]") {
  const Landscape landscape(GENERATE(100U, 102U, 105U, 107U));
  const double scale = GENERATE(3e-70, 7e60);
  const Landscape other = landscape.mapped([&](Point p) {
    return scale * Point{0.6 * p.x + 0.8 * p.y + 5000, 0.8 * p.x - 0.6 * p.y};
  });
  CHECK(other.solved(Method::search).value().answer.totals.weighted_length / scale ==
        near(landscape.solved(Method::search).value().answer.totals.weighted_length, 1e-3));
}

TEST_CASE("a tree of many windows is valid, and the same on one thread", "[zones][slow]") {
  Landscape landscape(6);
  std::erase_if(landscape.zones, [](const Zone& zone) { return zone.cost == infinity; });
  landscape.zones.push_back({0.3, {oblong(0, 4, 10, 4.2)}});
  landscape.points = bare_tree(transformed(uniform(260, 1, 1), 0.1, 0)).points;
  const Result result = landscape.solved(Method::search).value();
  require_valid(result, landscape.zones);
  CHECK(result.answer.totals.weighted_length < 0.975 * result.start.weighted_length);
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  CHECK(landscape.solved(Method::search).value().answer.tree.points == result.answer.tree.points);
}

TEST_CASE("an endless search over zones ends when it is told to", "[zones]") {
  const Landscape landscape(100);
  Problem problem{
      {landscape.points, std::vector<double>(landscape.points.size(), 2), {}}, {}, {0, 1}, {}, landscape.zones};
  const SolveOptions endless{Method::search, 0, {Effort::endless, 1}, false};
  auto& [start, network, axes, labels] = problem;  // as for release 1.0
  CHECK_THROWS_AS(solve(problem, endless), std::invalid_argument);
  std::atomic<int> questions = 0;
  const int allowed = GENERATE(0, 1000);
  const Result result = solve(problem, endless, {{}, [&] { return ++questions > allowed; }});
  CHECK(result.stopped_early);
  require_valid(result, landscape.zones);
  CHECK(result.answer.totals.weighted_length == near(2 * result.answer.energy.value_or(0)));
  start.weights[0] = 3;
  CHECK_THROWS_WITH(solve(problem, endless), contains("equal weight"));
}

TEST_CASE("a later layer of zones overrides an earlier one", "[zones]") {
  Zones zones{{infinity, {oblong(-1, -5, 1, 5)}}, {1.5, {oblong(-1, -0.1, 1, 0.1)}}};
  CHECK(solved_over({{-2, 0}, {2, 0}}, zones).answer.totals.length > 12);
  zones[1].layer = 1;
  CHECK(std::abs(solved_over({{-2, 0}, {2, 0}}, zones).answer.totals.weighted_length - 5) < 1e-9);
}

TEST_CASE("the steps of the library convert and repair zones", "[zones]") {
  if (!proj::is_installed()) {
    fmt::print("SKIPPED: PROJ is not installed\n");
    return;
  }
  Input input = parse_input(decode_text("points", "497000 6000000\n503000 6000000\n"),
                            {"", "", DecimalMark::detect, "EPSG:32632"});
  const Text bow_tie = decode_text("zones", R"({"type": "Polygon", "coordinates": [[[8.984696597, 54.130127715],
      [9.015316667, 54.166078492], [9.015303403, 54.130127715], [8.984683333, 54.166078492]]]})");
  CHECK(needs_converting(parse_zones(bow_tie), input.labels));
  const Problem problem = make_problem(input, zones_in(bow_tie, input.labels), Method::search);
  CHECK(problem.zones.value().size() == 2);
  CHECK_THAT(input.remarks.at(0), contains("repaired"));
  CHECK(std::abs(solve(problem, {Method::start, 0, {}, false}).answer.totals.length - 7656.854) < 0.01);
}

}  // namespace wsmt::test
