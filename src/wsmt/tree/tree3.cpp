#include "wsmt/tree/tree3.hpp"

namespace wsmt {

Tree3 Tree3::over(const Tree& level, std::span<const double> heights) {
  Tree3 tree{std::vector<Point3>(level.vertices()), level.weights, level.edges};
  for (Index v = 0; v < level.vertices(); ++v) tree.points[v] = {level.points[v].x, level.points[v].y, heights[v]};
  return tree;
}

Tree Tree3::level() const {
  Tree tree{std::vector<Point>(points.size()), weights, edges};
  std::ranges::transform(points, tree.points.begin(), &Point3::level);
  return tree;
}

std::vector<double> Tree3::heights() const {
  std::vector<double> all(points.size());
  std::ranges::transform(points, all.begin(), &Point3::z);
  return all;
}

double Tree3::length() const {
  double sum = 0;
  for (const auto [a, b] : edges) sum += distance(points[a], points[b]);
  return sum;
}

double Tree3::cost(const Metric& metric) const {
  const std::vector<double> all = weights_of_vertices(weights, vertices(), edges);
  double sum = 0;
  for (const auto [a, b] : edges) sum += edge_cost(all[a], all[b], metric(points[a], points[b]));
  return sum;
}

}  // namespace wsmt
