// The subdivision, and each way in which a forest settles on it, without the search.
#include "wsmt/models/zones/settle/settle.hpp"

#include "support/zones.hpp"
#include "wsmt/models/zones/settle/untangle.hpp"

namespace wsmt::test {
namespace {

using zones::EmbeddedForest;
using zones::Subdivision;

constexpr double tolerance = 1e-10;

/// The first `fixed` points are the terminals.
EmbeddedForest forest_of(const Subdivision& subdivision, const std::vector<Point>& points, std::size_t fixed,
                         const std::vector<Edge>& edges) {
  std::vector<zones::Location> locations(points.size());
  std::ranges::transform(points, locations.begin(), [&](Point p) { return subdivision.locate(p); });
  EmbeddedForest forest(std::span<const zones::Location>(locations).first(fixed));
  for (std::size_t v = fixed; v < locations.size(); ++v) forest.add(locations[v]);
  for (const Edge e : edges) forest.lay(e.a, e.b, subdivision);
  return forest;
}

double settled_cost(const Zones& all, const std::vector<Point>& path) {
  const Subdivision subdivision(all, tolerance);
  std::vector<Point> points{path.front(), path.back()};
  points.insert(points.end(), path.begin() + 1, path.end() - 1);
  std::vector<Edge> edges;
  for (Index v = 2; v <= points.size(); ++v) edges.push_back({v == 2 ? 0 : v - 1, v == points.size() ? 1 : v});
  EmbeddedForest forest = forest_of(subdivision, points, 2, edges);
  settle(forest, subdivision);
  return forest.cost();
}

}  // namespace

TEST_CASE("a straight way is priced by the highest cost, and along a border by the cheaper side", "[zones]") {
  const Zones all{{3, {oblong(0, 0, 4, 4), oblong(1, 1, 2, 2)}},
                  {0.5, {oblong(3, 1, 6, 2)}},
                  {infinity, {oblong(0, 5, 2, 7)}},
                  {infinity, {oblong(2, 6, 4, 8)}}};
  const Subdivision subdivision(all, tolerance);
  const auto cost = [&](Point a, Point b) { return subdivision.cost(subdivision.locate(a), subdivision.locate(b)); };
  CHECK(cost({-1, 1.5}, {7, 1.5}) == near(1 + 3 + 1 + 6 + 1 + 1));
  CHECK(cost({-1, 0}, {5, 0}) == near(6));
  CHECK(cost({0, 1}, {6, 1}) == near(3 + 1 + 6 + 1));
  CHECK(cost({0, 0}, {4, 4}) == near(10 * std::numbers::sqrt2));
  CHECK(cost({2, 4.5}, {2, 6}) == near(1.5));
  CHECK(cost({2, 4.5}, {2, 9}) == infinity);
  CHECK(subdivision.least_factor() == 0.5);
}

TEST_CASE("a slack path is drawn tight round corners, and comes off those that it does not need", "[zones]") {
  const Zones block{{infinity, {oblong(-1, -1, 1, 1)}}};
  CHECK(settled_cost(block, {{-3, 0}, {0, 9}, {3, 0}}) == near(2 + 2 * std::sqrt(5.0)));
  CHECK(settled_cost(block, {{-3, 2}, {-1, 1}, {1, 1}, {3, 2}}) == near(6));
}

TEST_CASE("a crossing slides along a border and past its corners", "[zones]") {
  const Zones wood{{4.0 / 3, {{{-9, 0}, {-3, 0}, {-2, 0}, {-1, 0}, {20, 0}, {20, -9}, {-9, -9}}}}};
  CHECK(settled_cost(wood, {{0, 3}, {-5, 0}, {7, -4}}) == near(5 + 5 * 4.0 / 3));
}

TEST_CASE("a way that meets cheaper ground at a flat angle runs along its border", "[zones]") {
  const Zones wood{{5.0 / 3, {oblong(-9, -9, 20, 0)}}};
  CHECK(settled_cost(wood, {{0, 0}, {10, -4}}) == near(7 + 5 * 5.0 / 3));
}

TEST_CASE("a corner of slightly more expensive ground is cut", "[zones]") {
  const double cost = 1.05;
  const Zones wood{{cost, {{{0, 1}, {-9, -8}, {9, -8}}}}};
  // The way across is level, so by Snell's law the legs meet the borders at this angle from their normals.
  const double angle = std::asin(cost / std::numbers::sqrt2);
  const double leg = 2 * std::numbers::sqrt2 / std::cos(angle);
  const double half = 5 - leg * std::cos(angle - std::numbers::pi / 4);
  CHECK(settled_cost(wood, {{-5, 0}, {0, 1}, {5, 0}}) == near(2 * (leg + cost * half)));
}

TEST_CASE("edges that cross or overlap are joined, and their cycles opened", "[zones]") {
  const Subdivision subdivision({}, tolerance);
  EmbeddedForest crossing = forest_of(subdivision, {{0, 0}, {2, 2}, {2, 0}, {0, 2}}, 4, {{0, 1}, {1, 2}, {2, 3}});
  REQUIRE(untangle(crossing, subdivision));
  CHECK(crossing.cost() == near(4 * std::numbers::sqrt2));
  CHECK_FALSE(untangle(crossing, subdivision));
  settle(crossing, subdivision);
  CHECK(crossing.cost() == near(2 + 4 * sin60));
  EmbeddedForest overlapping = forest_of(subdivision, {{0, 0}, {2, 0}, {1, 0}}, 3, {{0, 1}, {0, 2}});
  REQUIRE(untangle(overlapping, subdivision));
  CHECK(overlapping.cost() == near(2));
}

TEST_CASE("each of two corners that are barely apart is found at its own place", "[zones]") {
  const Zones ground{{2, {{{0, 0}, {1, 0}, {1 + 1e-9, 0.7e-9}, {0, 1}}}}};
  const zones::Subdivision subdivision(ground, 1e-9);
  REQUIRE(subdivision.corners().size() == 4);
  for (Index corner = 0; corner < 4; ++corner)
    CHECK(subdivision.locate(subdivision.corners()[corner]).corner == corner);
}

}  // namespace wsmt::test
