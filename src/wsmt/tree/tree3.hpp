// A tree in space.
#pragma once

#include "wsmt/geometry/point3.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// It is laid out like a `Tree`.
struct Tree3 {
  std::vector<Point3> points;
  std::vector<double> weights;
  std::vector<Edge> edges;

  [[nodiscard]] Index terminals() const { return static_cast<Index>(weights.size()); }
  [[nodiscard]] Index vertices() const { return static_cast<Index>(points.size()); }
  [[nodiscard]] bool is_terminal(Index v) const { return v < terminals(); }
  [[nodiscard]] bool has_equal_weights() const { return std::ranges::min(weights) == std::ranges::max(weights); }

  /// Its terminals alone.
  [[nodiscard]] Tree3 bare() const { return {{points.begin(), points.begin() + terminals()}, weights, {}}; }
  /// With a height for each vertex.
  static Tree3 over(const Tree& level, std::span<const double> heights);
  /// As seen from above.
  [[nodiscard]] Tree level() const;
  [[nodiscard]] std::vector<double> heights() const;

  [[nodiscard]] double length() const;
  /// By the paper's weights.
  [[nodiscard]] double cost(const Metric& metric = {}) const;
};

template <class At>
using TreeOf = std::conditional_t<is_in_plane<At>, Tree, Tree3>;

/// Of either kind of tree.
auto terminal_points(const auto& tree) { return std::span(tree.points).first(tree.terminals()); }

/// `vertex_weights`, from those of the terminals, for either kind of tree.
std::vector<double> weights_of_vertices(std::vector<double> weights, Index vertices, std::span<const Edge> edges);

/// `first_at_same_spot` in space.
std::vector<Index> first_at_same_place(std::span<const Point3> points);

}  // namespace wsmt
