#include "wsmt/solve/ground.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/earth/geodesic.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// Free vertices move, so only the terminals keep their given coordinates.
std::span<const Point> given_terminals(const Tree& tree, const Labels& labels) {
  return std::span(labels.given).first(std::min<std::size_t>(labels.given.size(), tree.terminals()));
}

Totals sum_up(const Tree& tree, std::span<const double> weights, std::span<const double> lengths,
              std::span<const double> factors = {}) {
  Totals sums;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    sums.length += lengths[i];
    sums.weighted_length +=
        edge_cost(weights[tree.edges[i].a], weights[tree.edges[i].b], lengths[i]) * (factors.empty() ? 1 : factors[i]);
  }
  return sums;
}

Totals rescaled(Totals figures, Totals plane, Totals ground) {
  if (plane.weighted_length == 0) return figures;
  return {figures.length / plane.length * ground.length,
          figures.weighted_length / plane.weighted_length * ground.weighted_length};
}

}  // namespace

bool is_geodesic(const Labels& labels) { return labels.chart && labels.chart->projection; }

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

Totals ground_totals(const Tree& tree, const Labels& labels) {
  return is_geodesic(labels) ? sum_up(tree, vertex_weights(tree), ground_lengths(tree, labels)) : totals(tree);
}

// The best tree stays within a cap that holds the terminals, and there the plane stretches nothing by more than on its
// rim. That fails for a cap beyond a hemisphere, whose rim has twice the centre's scale.
double bound_on_ground(double bound, const Tree& sites, const Labels& labels) {
  if (!is_geodesic(labels)) return bound;
  constexpr int samples = 360;
  const double radius = norm(std::ranges::max(std::span(sites.points).first(sites.terminals()), {}, norm));
  double scale = 1;
  for (int i = 0; i < samples; ++i) {
    const double angle = 2 * std::numbers::pi * i / samples;
    scale = std::max(scale, labels.chart->projection.value().scale(radius * Point{std::cos(angle), std::sin(angle)}));
  }
  return scale < 1.99 ? bound / scale : 0;
}

Answer on_ground(Answer answer, const Labels& labels, std::span<const double> film_weights) {
  if (!is_geodesic(labels)) return answer;
  const std::vector<double> lengths = ground_lengths(answer.tree, labels);
  std::vector<double> in_plane(lengths.size());
  std::ranges::transform(answer.tree.edges, in_plane.begin(),
                         [&](Edge e) { return distance(answer.tree.points[e.a], answer.tree.points[e.b]); });
  const auto factors = answer.course ? std::span<const double>(answer.course->factors) : std::span<const double>();
  const auto scaled = [&](Totals figures, std::span<const double> weights) {
    return rescaled(figures, sum_up(answer.tree, weights, in_plane, factors),
                    sum_up(answer.tree, weights, lengths, factors));
  };
  answer.totals = scaled(answer.totals, answer.weights);
  if (auto& figure = answer.film_weighted_length) figure = scaled({0, *figure}, film_weights).weighted_length;
  return answer;
}

}  // namespace wsmt
