// The ruler-and-compass construction of a full Steiner tree of known topology, in linear time (Z. A. Melzak, "On the
// problem of Steiner", 1961; F. K. Hwang, "A linear time algorithm for full Steiner trees", 1986).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "wsmt/geometry/fermat.hpp"

namespace wsmt {

/// A vertex of a topology. Pinned ones stay where they are and bound the pieces; the others are Steiner points, whose
/// three neighbours are listed counterclockwise.
template <class At>
struct JunctionAt {
  At at;
  std::array<Index, 3> around{no_index, no_index, no_index};
  bool pinned = true;

  void replace(Index from, Index to) { *std::ranges::find(around, from) = to; }
};
using Junction = JunctionAt<Point>;

/// Lists the neighbours of a Steiner point counterclockwise, going by where they are now.
inline void orient(std::span<Junction> junctions, Index steiner) {
  auto& [a, b, c] = junctions[steiner].around;
  if (cross(junctions[b].at - junctions[a].at, junctions[c].at - junctions[a].at) < 0) std::swap(b, c);
}

class Melzak {
 public:
  /// An edge of the piece, from `parent` to `vertex`. The first two are one edge in both directions.
  struct Arc {
    Index parent = 0;
    Index vertex = 0;
    Index right = 0;  // the arc of the right branch, followed by that of the left; 0 if `vertex` is pinned
    Point target;     // the pinned point or equilateral point that the arc heads for
    Point heading;
    Point start;
    double length = 0;  // negative where the construction runs backwards, so that no such tree exists
  };

  /// Starts on the piece that holds the Steiner point `seed`, and returns its length. If the tree does not exist,
  /// this is still a lower bound on every tree of the topology.
  double measure(std::span<const Junction> junctions, Index seed) {
    const Index other = junctions[seed].around[0];
    if (arcs_.size() < junctions.size() * 2 + 2) arcs_.resize(junctions.size() * 2 + 2);
    origin_ = junctions[seed].at;  // sums of small differences round less
    size_ = 0;
    append(other, seed);
    append(seed, other);
    for (Index i = 0; i < size_; ++i) {
      Arc& arc = arcs_[i];
      const Junction& junction = junctions[arc.vertex];
      arc.right = junction.pinned ? 0 : size_;
      arc.target = junction.at - origin_;
      if (junction.pinned) continue;
      const auto [a, b, c] = junction.around;
      append(arc.vertex, arc.parent == a ? b : (arc.parent == b ? c : a));
      append(arc.vertex, arc.parent == a ? c : (arc.parent == b ? a : b));
    }
    for (Index i = size_; i-- > 0;) {
      Arc& arc = arcs_[i];
      if (arc.right != 0) arc.target = equilateral_point(arcs_[arc.right].target, arcs_[arc.right + 1].target);
    }
    return length_ = distance(arcs_[0].target, arcs_[1].target);
  }

  /// Completes the piece last measured, and returns each of its edges once.
  std::span<const Arc> construct() {
    arcs_[0].heading = length_ > 0 ? (1 / length_) * (arcs_[0].target - arcs_[1].target) : Point{1, 0};
    arcs_[0].start = arcs_[1].target;
    arcs_[1].heading = -arcs_[0].heading;
    for (Index i = 0; i < size_; ++i) {
      Arc& arc = arcs_[i];
      if (arc.right == 0) {
        arc.length = dot(arc.heading, arc.target - arc.start);
        continue;
      }
      Arc& right = arcs_[arc.right];
      Arc& left = arcs_[arc.right + 1];
      arc.length = distance_to_fork(arc.start, arc.heading, right.target);
      right.start = left.start = arc.start + arc.length * arc.heading;
      right.heading = right60(arc.heading);
      left.heading = left60(arc.heading);
      if (i == 0) arcs_[1].start = right.start;
    }
    return std::span(arcs_).subspan(1, size_ - 1);
  }

  /// Where the construction put the parent of an arc, which is always a Steiner point.
  [[nodiscard]] Point parent_position(const Arc& arc) const { return origin_ + arc.start; }

 private:
  void append(Index parent, Index vertex) {
    arcs_[size_].parent = parent;
    arcs_[size_++].vertex = vertex;
  }

  std::vector<Arc> arcs_;
  Index size_ = 0;
  Point origin_;
  double length_ = 0;
};

}  // namespace wsmt
