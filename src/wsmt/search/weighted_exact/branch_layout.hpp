// A branch laid out at both ends of its arc, to find faults that it has at every heading.
#pragma once

#include <boost/container/static_vector.hpp>

#include "wsmt/search/exact.hpp"

namespace wsmt {

/// Something at the first heading of an arc, and at the last.
using AtEnds = std::array<Point, 2>;

/// Every length along an edge is linear in the heading. So what is short or crossed at both ends is so in between.
class BranchLayout {
 public:
  struct LaidEdge {
    AtEnds from;
    AtEnds to;
    /// In sixths of a turn from the branch's heading.
    int direction;
  };

  /// Edges up to the length `vanished` count as none.
  explicit BranchLayout(double vanished) : vanished_(vanished) {}

  /// Adds an edge, unless it has vanished or crosses an earlier one.
  [[nodiscard]] bool add(const LaidEdge& edge) {
    const auto is_short = [&](std::size_t end) {
      const Point span = edge.to.at(end) - edge.from.at(end);
      return dot(span, span) <= vanished_ * vanished_;
    };
    const Box box = box_of(edge.from[0], edge.to[0]);
    const auto is_crossed = [&](const LaidEdge& other) {
      return box.overlaps(box_of(other.from[0], other.to[0])) && (edge.direction - other.direction) % 3 != 0 &&
             cross_at(0, edge, other) && cross_at(1, edge, other);
    };
    if ((is_short(0) && is_short(1)) || std::ranges::any_of(edges_, is_crossed)) return false;
    edges_.push_back(edge);
    return true;
  }

 private:
  /// Whether the ends of `other` lie on either side of the line of `one`, by more than a vanished length.
  [[nodiscard]] bool parts(std::size_t end, const LaidEdge& one, const LaidEdge& other) const {
    const Point from = one.from.at(end);
    const Point span = one.to.at(end) - from;
    const double first = cross(span, other.from.at(end) - from);
    const double second = cross(span, other.to.at(end) - from);
    const double margin = vanished_ * (std::abs(span.x) + std::abs(span.y) + vanished_);
    return std::min(first, second) < -margin && std::max(first, second) > margin;
  }

  [[nodiscard]] bool cross_at(std::size_t end, const LaidEdge& one, const LaidEdge& other) const {
    return parts(end, one, other) && parts(end, other, one);
  }

  double vanished_;
  boost::container::static_vector<LaidEdge, 2 * std::size_t{exact_limit}> edges_;
};

}  // namespace wsmt
