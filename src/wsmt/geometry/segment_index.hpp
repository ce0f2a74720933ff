// Finding the segments that are near a point or another segment.
#pragma once

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt {

/// Its ends may be the same.
struct LineSegment {
  Point a;
  Point b;
};

/// The shortest straight way from one segment to another.
struct Gap {
  double length = infinity;
  Point from{};
  Point to{};
  /// The number of the other, in an index.
  Index segment = no_index;
};

Gap gap_between(const LineSegment& one, const LineSegment& other);

/// A kd-tree of the middles, with a box round the segments of each node.
class SegmentIndex {
 public:
  /// A group for each segment, or `no_index` for one that is passed over.
  class Groups {
   public:
    Groups(const SegmentIndex& index, std::vector<Index> of_segments);
    Index operator[](Index segment) const { return of_segments_[segment]; }

   private:
    friend SegmentIndex;
    static constexpr Index mixed = no_index - 1;

    std::vector<Index> of_segments_;
    std::vector<Index> of_nodes_;
  };

  SegmentIndex(std::span<const Point> points, std::span<const Edge> edges);

  /// To the nearest segment, if that is less than `limit` away; else it has none.
  [[nodiscard]] Gap nearest(Point point, double limit = infinity) const;
  /// The same among those of the other groups.
  [[nodiscard]] Gap nearest_outside(const LineSegment& from, const Groups& groups, Index own, double limit) const;
  /// To all that are at most so far away, in the order of their numbers.
  [[nodiscard]] std::vector<Gap> within(const LineSegment& from, double radius) const;

 private:
  template <class Skip, class Visit>
  void search(Index node, const Box& box, const double& limit, const Skip& skip, const Visit& visit) const;
  [[nodiscard]] Gap gap_to(const LineSegment& from, Index slot) const;

  KdTree tree_;
  std::vector<LineSegment> segments_;  // by slot
  std::vector<Box> boxes_;
};

}  // namespace wsmt
