#include "wsmt/search/space/flat.hpp"

#include "wsmt/film/shrink.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/spanning/of_sites.hpp"

namespace wsmt::space {
namespace {

/// In mean edges.
constexpr double greatest_thickness = 0.02;
constexpr double thickness_of_rounding = 1e-6;

/// The direction in which the points reach farthest from the first, square to some others.
Point3 widest_direction(std::span<const Point3> points, std::span<const Point3> others) {
  const auto square_part = [&](Point3 way) {
    for (const Point3 other : others) way = way - dot(way, other) * other;
    return way;
  };
  Point3 widest;
  for (const Point3 point : points) {
    if (const Point3 way = square_part(point - points[0]); dot(way, way) > dot(widest, widest)) widest = way;
  }
  // On a line only rounding is left, which need not be square to it.
  return widest == Point3{} ? widest : square_part(unit(widest));
}

}  // namespace

std::optional<FlatTree> search_if_flat(const Tree3& start, const SearchOptions& options, const Monitor& monitor) {
  const std::span terminals = terminal_points(start);
  std::array<Point3, 2> axes{widest_direction(terminals, {})};
  axes[1] = widest_direction(terminals, std::span(axes).first(1));
  axes[1] = norm(axes[1]) > 0.5 ? unit(axes[1]) : Point3{};
  const auto lifted = [&](Point at) { return terminals[0] + (at.x * axes[0] + at.y * axes[1]); };
  const double mean_edge = start.length() / static_cast<double>(start.edges.size());
  Tree sites{{}, start.weights, {}};
  double thickness = 0;
  for (const Point3 terminal : terminals) {
    const auto along = [&](Point3 axis) {
      const double value = dot(terminal - terminals[0], axis);
      return tolerance::in_range(value) ? value : 0;
    };
    sites.points.push_back({along(axes[0]), along(axes[1])});
    thickness = std::max(thickness, distance(terminal, lifted(sites.points.back())) / mean_edge);
    if (thickness > greatest_thickness) return std::nullopt;
  }
  const std::vector<Index> first = first_at_same_spot(sites.points);
  for (Index t = 0; t < first.size(); ++t) {
    if (first[t] != t) return std::nullopt;
  }
  const Tree spanning = spanning_tree_on(sites);
  const Tree found = search_tree(spanning, shrink_film(spanning).tree, options, monitor).tree;
  FlatTree flat{{{terminals.begin(), terminals.end()}, found.weights, found.edges}, thickness <= thickness_of_rounding};
  for (Index v = found.terminals(); v < found.vertices(); ++v) flat.tree.points.push_back(lifted(found.points[v]));
  return flat;
}

}  // namespace wsmt::space
