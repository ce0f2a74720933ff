// Terminals, the tree that joins them, and its totals.
#pragma once

#include <span>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Terminal {
  Point at;
  double weight = 1;
};

/// The terminals are the first `weights.size()` points, in input order; the rest are Steiner points.
struct Tree {
  std::vector<Point> points;
  std::vector<double> weights;
  std::vector<Edge> edges;

  [[nodiscard]] Index terminals() const { return static_cast<Index>(weights.size()); }
  [[nodiscard]] Index vertices() const { return static_cast<Index>(points.size()); }
  [[nodiscard]] Index steiner_points() const { return vertices() - terminals(); }
  [[nodiscard]] bool is_terminal(Index v) const { return v < terminals(); }
};

struct Totals {
  double length = 0;
  double weighted_length = 0;
};

/// The paper's connection cost (Definition 1).
inline double edge_cost(double weight_a, double weight_b, double length) { return (weight_a + weight_b) / 2 * length; }

/// The terminals as a tree that has no edges yet.
Tree bare_tree(std::span<const Terminal> terminals);

/// The weight of every vertex: a terminal's own, and for a Steiner point the least in its full component.
std::vector<double> vertex_weights(const Tree& tree);

/// The totals with the given weight at each vertex.
Totals totals(const Tree& tree, std::span<const double> weights);
Totals totals(const Tree& tree);

bool has_equal_weights(const Tree& tree);

/// For each point, the first point at the same spot: itself unless it repeats an earlier one.
std::vector<Index> first_at_same_spot(std::span<const Point> points);

}  // namespace wsmt
