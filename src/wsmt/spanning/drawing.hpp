// The edges drawn so far, for asking whether one more keeps the drawing plane.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt {

/// Vertices are the slots of a kd-tree, and each edge is filed under the cells it touches.
class Drawing {
 public:
  explicit Drawing(const KdTree& kd) : kd_(kd), cells_(kd.leaves()) {}

  /// Draws `edge` unless something is in its way, which it then returns: an edge that it would cross, or a vertex
  /// that it would run over, as an edge from that vertex to itself.
  std::optional<Edge> try_draw(Edge edge) {
    const Point a = kd_.point(edge.a);
    const Point b = kd_.point(edge.b);
    boost::container::small_vector<Index, 8> leaves;
    kd_.for_cells_along(edge, [&](Index leaf) { leaves.push_back(leaf); });
    for (const Index leaf : leaves) {
      for (const Edge other : cells_[leaf - kd_.leaves()]) {
        const Point c = kd_.point(other.a);
        const Point d = kd_.point(other.b);
        if (may_cross(a, b, c, d) && other.a != edge.a && other.b != edge.a && segments_cross(a, b, c, d)) {
          return other;
        }
      }
    }
    for (const Index leaf : leaves) {
      for (Index v = kd_.first_slot(leaf), end = kd_.end_slot(leaf); v < end; ++v) {
        if (may_be_on_line(a, b, kd_.point(v)) && v != edge.a && v != edge.b && on_segment(kd_.point(v), a, b))
          return Edge{v, v};
      }
    }
    for (const Index leaf : leaves) cells_[leaf - kd_.leaves()].push_back(edge);
    return std::nullopt;
  }

  void prefetch(Edge edge) const {
    for (const Index v : {edge.a, edge.b}) {
      const Index leaf = kd_.leaf_of(v);
      const auto* const cell = reinterpret_cast<const char*>(&cells_[leaf - kd_.leaves()]);
      const auto* const points = reinterpret_cast<const char*>(&kd_.points()[kd_.first_slot(leaf)]);
      for (std::size_t line = 0; line < 256; line += 64) {
        __builtin_prefetch(cell + line);
        __builtin_prefetch(points + line);
      }
    }
  }

  /// Whether every segment from `from` into the box of the kd node is stopped by `obstacle`.
  [[nodiscard]] bool hides(Edge obstacle, Index from, Index node) const {
    const Box& box = kd_.box(node);
    const Point eye = kd_.point(from);
    const Point c = kd_.point(obstacle.a);
    const Point d = kd_.point(obstacle.b);
    const auto hidden = [&](Point p) {
      return c == d ? p != c && on_segment(c, eye, p) : segments_cross(eye, p, c, d);
    };
    return hidden(box.low) && hidden(box.high) && hidden({box.low.x, box.high.y}) && hidden({box.high.x, box.low.y});
  }

 private:
  const KdTree& kd_;
  std::vector<boost::container::small_vector<Edge, 29>> cells_;
};

}  // namespace wsmt
