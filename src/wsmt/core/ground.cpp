#include "wsmt/core/ground.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/earth/geodesic.hpp"
#include "wsmt/geometry/chords.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

constexpr double scale_to_warn_of = 1.01;

/// Free vertices move, so only the terminals keep their given coordinates.
std::span<const Point> given_terminals(const Tree& tree, const Labels& labels) {
  return std::span(labels.given).first(std::min<std::size_t>(labels.given.size(), tree.terminals()));
}

void warn_of_scale(Instance& input, const Stereographic& projection) {
  const auto farthest = std::ranges::max(input.network.vertices, {}, [](const auto& v) { return norm(point_of(v)); });
  if (const double scale = projection.scale(point_of(farthest)); scale > scale_to_warn_of) {
    input.warn(0, fmt::format("the points lie so far apart that the scale of the plane varies by {:.1f} %; the totals "
                              "are true, but a cheaper tree may exist on the ground",
                              100 * (scale - 1)));
  }
}

Totals rescaled(Totals figures, Totals plane, Totals ground) {
  const auto scaled = [&](double Totals::*total) {
    return plane.*total == 0 ? figures.*total : figures.*total / plane.*total * ground.*total;
  };
  return {scaled(&Totals::length), scaled(&Totals::weighted_length)};
}

}  // namespace

bool is_geodesic(const Labels& labels) { return labels.chart && labels.chart->projection; }

void project(Instance& input) {
  auto& vertices = input.network.vertices;
  if (!is_geodesic(input.labels) || vertices.empty()) return;
  const Crs& crs = input.labels.chart->crs;
  const Stereographic& projection = input.labels.chart->projection.value();
  std::vector<Point>& given = input.labels.given;
  const std::size_t done = std::min(given.size(), vertices.size());
  given.resize(vertices.size());
  for_blocks(vertices.size() - done, 8192, [&](std::size_t begin, std::size_t end) {
    constexpr double zero = 1e-30;  // the solvers take no coordinate under 1e-100 but 0
    for (std::size_t v = done + begin; v < done + end; ++v) {
      const Point at = projection.forward(crs.to_lonlat(given[v] = point_of(vertices[v])));
      vertices[v].at = {std::abs(at.x) < zero ? 0 : at.x, std::abs(at.y) < zero ? 0 : at.y, vertices[v].at[2]};
    }
  });
  for (std::size_t v = done; v < vertices.size(); ++v) {
    if (!std::isfinite(norm(point_of(vertices[v]))))
      input.fail(input.vertex_places[v], "this point is opposite the centre of the plane, where it has no place");
  }
  warn_of_scale(input, projection);
}

std::vector<Point> lonlats_of(const Tree& tree, const Labels& labels) {
  const auto& [crs, projection] = *labels.chart;
  const std::span<const Point> given = given_terminals(tree, labels);
  std::vector<Point> lonlats(tree.vertices());
  Box box;
  for (std::size_t v = 0; v < given.size(); ++v) box.add(lonlats[v] = crs.to_lonlat(given[v]));
  const double middle = box.high.x > 180 ? 180 : (box.low.x < -180 ? -180 : 0);
  const Stereographic& plane = projection.value();
  for_blocks(lonlats.size() - given.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = given.size() + begin; v < given.size() + end; ++v) {
      lonlats[v] = plane.reverse(tree.points[v]);
      if (std::abs(lonlats[v].x - middle) > 180) lonlats[v].x += 2 * middle;
    }
  });
  return lonlats;
}

std::vector<Point> input_points(const Tree& tree, const Labels& labels) {
  if (!is_geodesic(labels)) return tree.points;
  const std::span<const Point> given = given_terminals(tree, labels);
  std::vector<Point> points = lonlats_of(tree, labels);
  for (std::size_t v = 0; v < points.size(); ++v)
    points[v] = v < given.size() ? given[v] : labels.chart->crs.from_lonlat(points[v]);
  return points;
}

std::vector<double> ground_lengths(const Tree& tree, const Labels& labels) {
  return geodesic_lengths(lonlats_of(tree, labels), tree.edges);
}

std::vector<double> lengths_of(const Tree& tree, const Labels& labels) {
  if (is_geodesic(labels)) return ground_lengths(tree, labels);
  std::vector<double> lengths(tree.edges.size());
  for_blocks(lengths.size(), 32768, [&](std::size_t begin, std::size_t end) {
    for (std::size_t e = begin; e < end; ++e)
      lengths[e] = distance(tree.points[tree.edges[e].a], tree.points[tree.edges[e].b]);
  });
  return lengths;
}

double metre_in_plane(const Labels& labels) {
  if (!labels.chart || is_geodesic(labels)) return 1;
  const Crs crs = examined(labels.chart->crs);
  return crs.holds_angles() ? 1 : 1 / crs.unit;
}

Point input_point(Point point, const Labels& labels) {
  return is_geodesic(labels) ? labels.chart->crs.from_lonlat(labels.chart->projection.value().reverse(point)) : point;
}

double ground_distance(Point a, Point b, const Labels& labels) {
  if (!is_geodesic(labels)) return distance(a, b);
  const Stereographic& plane = labels.chart->projection.value();
  return geodesic_lengths(std::array{plane.reverse(a), plane.reverse(b)}, std::array{Edge{0, 1}})[0];
}

std::vector<Point> waypoints(Point a, Point b, const Labels& labels) {
  constexpr double always_straight = 1e4;  // metres
  const Point middle = 0.5 * (a + b);
  // Halving an arc finds three quarters of what it is longer than its chord.
  if (!is_geodesic(labels) || distance(a, b) < always_straight ||
      ground_distance(a, middle, labels) + ground_distance(middle, b, labels) <=
          (1 + 0.75e-6) * ground_distance(a, b, labels))
    return {};
  std::vector<Point> points = waypoints(a, middle, labels);
  points.push_back(middle);
  std::ranges::copy(waypoints(middle, b, labels), std::back_inserter(points));
  return points;
}

std::vector<Point> course_between(Point a, Point b, Point start, const Crs& crs, const Labels& labels,
                                  double tolerance) {
  constexpr double longest_degree = 111'700;  // metres
  const double unit = crs.holds_angles() ? longest_degree * crs.unit : crs.unit;
  const double turn = crs.turn();
  const CurveFollower follower{
      [&](Point point) {
        const Point at = crs.from_lonlat(labels.chart->projection.value().reverse(point));
        return turn < infinity ? Point{start.x + std::remainder(at.x - start.x, turn), at.y} : at;
      },
      [&](const Chord&, double stray) { return stray * unit <= tolerance; }};
  std::vector<Point> points;
  for (const Chord& chord : follower.chords_of({a, b})) {
    if (std::isfinite(norm(chord.start))) points.push_back(chord.start);
  }
  return points.empty() ? points : std::vector(points.begin() + 1, points.end());
}

PricedTree measured_on_ground(const Tree& tree, const Labels& labels) {
  std::vector<double> lengths = ground_lengths(tree, labels);  // first, so that the copy reuses its memory
  PricedTree priced{.tree = tree, .weights = vertex_weights(tree), .lengths = std::move(lengths)};
  priced.totals = priced.sum();
  return priced;
}

Totals ground_totals(const Tree& tree, const Labels& labels) {
  return is_geodesic(labels) ? measured_on_ground(tree, labels).totals : totals(tree);
}

// The best tree stays within a cap that holds the terminals, and there the plane stretches nothing by more than on its
// rim. That fails for a cap beyond a hemisphere, whose rim has twice the centre's scale.
double bound_on_ground(double bound, const Tree& sites, const Labels& labels) {
  if (!is_geodesic(labels)) return bound;
  constexpr int samples = 360;
  const double radius = norm(std::ranges::max(terminal_points(sites), {}, norm));
  double scale = 1;
  for (int i = 0; i < samples; ++i) {
    const double angle = 2 * std::numbers::pi * i / samples;
    scale = std::max(scale, labels.chart->projection.value().scale(radius * Point{std::cos(angle), std::sin(angle)}));
  }
  return scale < 1.99 ? bound / scale : 0;
}

PricedTree on_ground(PricedTree priced, const Labels& labels, std::vector<double> other_weights) {
  if (!is_geodesic(labels)) return priced;
  std::vector<double> lengths = ground_lengths(priced.tree, labels);
  priced.lengths = lengths_of(priced.tree, {});
  add_rises(lengths, priced);
  add_rises(priced.lengths, priced);
  const auto scaled = [&](Totals figures) {
    const Totals in_plane = priced.sum();
    priced.lengths.swap(lengths);
    const Totals on_earth = priced.sum();
    priced.lengths.swap(lengths);
    return rescaled(figures, in_plane, on_earth);
  };
  priced.totals = scaled(priced.totals);
  priced.weights.swap(other_weights);
  for (Figure& figure : priced.figures) {
    if (figure.is_cost) figure.value = scaled({0, figure.value}).weighted_length;
  }
  priced.weights.swap(other_weights);
  priced.lengths = std::move(lengths);
  return priced;
}

Places::Places(const PricedTree& priced, const Labels& labels, bool in_degrees) : priced_(priced) {
  if (is_geodesic(labels)) unprojected_ = (in_degrees ? lonlats_of : input_points)(priced.tree, labels);
}

boost::container::static_vector<double, 3> Places::coordinates(Index v) const {
  if (!priced_.is_spatial()) return {point(v).x, point(v).y};
  if (!priced_.heights.empty()) return {point(v).x, point(v).y, priced_.heights[v]};
  const auto& at = priced_.network.value().vertices[v].at;
  return {at.begin(), at.end()};
}

}  // namespace wsmt
