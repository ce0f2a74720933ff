// A balanced kd-tree in flat arrays (J. L. Bentley, "K-d trees for semidynamic point sets", 1990).
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "wsmt/geometry/predicates.hpp"

namespace wsmt {

/// The points are stored in tree order, so neighbours in the plane are neighbours in memory; a position in that order
/// is a slot. Node 1 is the root, node k has the children 2k and 2k + 1, and all leaves have the same depth.
class KdTree {
 public:
  KdTree(std::span<const Point> points, Index leaf_size);

  [[nodiscard]] Index size() const { return static_cast<Index>(points_.size()); }
  [[nodiscard]] std::span<const Point> points() const { return points_; }
  [[nodiscard]] Point point(Index slot) const { return points_[slot]; }
  /// Where the point in `slot` stood in the input.
  [[nodiscard]] Index origin(Index slot) const { return origins_[slot]; }

  /// The leaves are the nodes from `leaves()` up to twice that.
  [[nodiscard]] Index leaves() const { return Index{1} << depth_; }
  [[nodiscard]] bool is_leaf(Index node) const { return node >= leaves(); }
  [[nodiscard]] Index first_slot(Index leaf) const {
    return static_cast<Index>((std::uint64_t{leaf - leaves()} * size()) >> depth_);
  }
  [[nodiscard]] Index end_slot(Index leaf) const { return first_slot(leaf + 1); }
  [[nodiscard]] Index leaf_of(Index slot) const {
    return leaves() + static_cast<Index>((((std::uint64_t{slot} + 1) << depth_) - 1) / size());
  }

  /// Calls `visit(first slot, end slot)` on the leaves around `slot`, near ones first, leaving out every node for which
  /// `skip(node, distance to its box)` holds.
  template <class Skip, class Visit>
  void search_around(Index slot, Skip&& skip, Visit&& visit) const {
    const Point from = points_[slot];
    Index node = leaf_of(slot);
    if (!skip(node, 0)) descend(node, from, skip, visit);
    for (; node > 1; node /= 2) {
      const double gap = boxes_[node ^ 1U].distance_to(from);
      if (!skip(node ^ 1U, gap)) descend(node ^ 1U, from, skip, visit);
    }
  }

  [[nodiscard]] const Box& box(Index node) const { return boxes_[node]; }

  /// Calls `visit(leaf)` on every leaf whose cell the segment ab touches. The closed cells cover the plane.
  template <class Visit>
  void for_cells_along(Point a, Point b, Visit&& visit) const {
    walk(1, box_of(a, b), a, b, visit);
  }

  /// The same for a segment between two of the points, except that it may leave out cells touched only by an end.
  template <class Visit>
  void for_cells_along(Edge slots, Visit&& visit) const {
    const Point a = points_[slots.a];
    const Point b = points_[slots.b];
    const Index leaf = leaf_of(slots.a);
    const Index holding_both = leaf >> static_cast<unsigned>(std::bit_width(leaf ^ leaf_of(slots.b)));
    walk(a.x == b.x || a.y == b.y ? 1 : holding_both, box_of(a, b), a, b, visit);  // it may run along a cut
  }

 private:
  struct Cut {
    double at = 0;
    int axis = 0;
  };
  struct Entry;

  void build(std::span<Entry> entries, Index node, unsigned level);

  template <class Skip, class Visit>
  void descend(Index node, Point from, Skip& skip, Visit& visit) const {
    if (is_leaf(node)) {
      visit(first_slot(node), end_slot(node));
      return;
    }
    const double left = boxes_[2 * std::size_t{node}].distance_to(from);
    const double right = boxes_[2 * std::size_t{node} + 1].distance_to(from);
    const Index nearer = 2 * node + (right < left ? 1 : 0);
    if (!skip(nearer, std::min(left, right))) descend(nearer, from, skip, visit);
    if (!skip(nearer ^ 1U, std::max(left, right))) descend(nearer ^ 1U, from, skip, visit);
  }

  /// `part` is the segment's bounding box clipped to the cell of `node`.
  template <class Visit>
  void walk(Index node, Box part, Point a, Point b, Visit& visit) const {
    while (!is_leaf(node)) {
      const Cut cut = cuts_[node];
      const bool right = coordinate(part.high, cut.axis) >= cut.at;
      const bool left = coordinate(part.low, cut.axis) <= cut.at;
      node = 2 * node + (right ? 1 : 0);
      if (!left || !right) continue;
      Box lower = part;
      (cut.axis == 0 ? lower.high.x : lower.high.y) = cut.at;
      (cut.axis == 0 ? part.low.x : part.low.y) = cut.at;
      if (line_touches(lower, a, b)) walk(node - 1, lower, a, b, visit);
      if (!line_touches(part, a, b)) return;
    }
    visit(node);
  }

  static bool line_touches(Box box, Point a, Point b) {
    if (box.overlaps({a, a}) || box.overlaps({b, b})) return true;
    if ((a.x < b.x) == (a.y < b.y)) std::swap(box.low.x, box.high.x);
    return orientation(a, b, box.low) * orientation(a, b, box.high) <= 0;
  }

  unsigned depth_ = 0;
  std::vector<Point> points_;
  std::vector<Index> origins_;
  std::vector<Box> boxes_;
  std::vector<Cut> cuts_;
};

}  // namespace wsmt
