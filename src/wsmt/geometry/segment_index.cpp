#include "wsmt/geometry/segment_index.hpp"

#include "wsmt/geometry/polygon.hpp"

namespace wsmt {
namespace {

constexpr Index segments_in_leaf = 8;

Point nearest_on(const LineSegment& segment, Point point) {
  const Point way = segment.b - segment.a;
  const double along = dot(way, point - segment.a);
  if (along <= 0) return segment.a;
  return along >= dot(way, way) ? segment.b : segment.a + along / dot(way, way) * way;
}

double gap_between_boxes(const Box& a, const Box& b) {
  return norm({std::max({0.0, a.low.x - b.high.x, b.low.x - a.high.x}),
               std::max({0.0, a.low.y - b.high.y, b.low.y - a.high.y})});
}

std::vector<Point> middles_of(std::span<const Point> points, std::span<const Edge> edges) {
  std::vector<Point> middles(edges.size());
  std::ranges::transform(edges, middles.begin(), [&](Edge e) { return 0.5 * (points[e.a] + points[e.b]); });
  return middles;
}

}  // namespace

Gap gap_between(const LineSegment& one, const LineSegment& other) {
  Gap gap;
  const auto offer = [&](Point from, Point to) {
    if (const double length = distance(from, to); length < gap.length) gap = {length, from, to};
  };
  offer(one.a, nearest_on(other, one.a));
  if (one.a == one.b) return gap;
  offer(one.b, nearest_on(other, one.b));
  offer(nearest_on(one, other.a), other.a);
  offer(nearest_on(one, other.b), other.b);
  if (orientation(one.a, one.b, other.a) * orientation(one.a, one.b, other.b) < 0 &&
      orientation(other.a, other.b, one.a) * orientation(other.a, other.b, one.b) < 0) {
    const double before = std::abs(cross(other.b - other.a, one.a - other.a));
    const double after = std::abs(cross(other.b - other.a, one.b - other.a));
    const Point crossing = one.a + before / (before + after) * (one.b - one.a);
    offer(crossing, crossing);
  }
  return gap;
}

SegmentIndex::SegmentIndex(std::span<const Point> points, std::span<const Edge> edges)
    : tree_(middles_of(points, edges), segments_in_leaf), boxes_(std::size_t{2} * tree_.leaves()) {
  segments_.reserve(edges.size());
  for (Index slot = 0; slot < edges.size(); ++slot) {
    const Edge edge = edges[tree_.origin(slot)];
    segments_.push_back({points[edge.a], points[edge.b]});
    for (const Index end : {edge.a, edge.b}) boxes_[tree_.leaf_of(slot)].add(points[end]);
  }
  for (std::size_t node = boxes_.size(); node-- > 2;) boxes_[node / 2] = joint_box(boxes_[node / 2], boxes_[node]);
}

SegmentIndex::Groups::Groups(const SegmentIndex& index, std::vector<Index> of_segments)
    : of_segments_(std::move(of_segments)), of_nodes_(index.boxes_.size(), no_index) {
  const auto add = [&](std::size_t node, Index group) {
    Index& own = of_nodes_[node];
    if (group != no_index) own = own == no_index || own == group ? group : mixed;
  };
  for (Index slot = 0; slot < of_segments_.size(); ++slot)
    add(index.tree_.leaf_of(slot), of_segments_[index.tree_.origin(slot)]);
  for (std::size_t node = of_nodes_.size(); node-- > 2;) add(node / 2, of_nodes_[node]);
}

template <class Skip, class Visit>
void SegmentIndex::search(Index node, const Box& box, const double& limit, const Skip& skip, const Visit& visit) const {
  if (skip(node)) return;
  if (tree_.is_leaf(node)) {
    for (Index slot = tree_.first_slot(node); slot < tree_.end_slot(node); ++slot) visit(slot);
    return;
  }
  const auto child = [&](Index number) { return std::pair(gap_between_boxes(box, boxes_[number]), number); };
  const auto [nearer, farther] = std::minmax({child(2 * node), child(2 * node + 1)});
  if (nearer.first < limit) search(nearer.second, box, limit, skip, visit);
  if (farther.first < limit) search(farther.second, box, limit, skip, visit);
}

Gap SegmentIndex::gap_to(const LineSegment& from, Index slot) const {
  Gap gap = gap_between(from, segments_[slot]);
  gap.segment = tree_.origin(slot);
  return gap;
}

Gap SegmentIndex::nearest(Point point, double limit) const {
  Gap best{limit};
  search(
      1, {point, point}, best.length, [](Index) { return false; },
      [&](Index slot) {
        if (const Gap gap = gap_to({point, point}, slot); gap.length < best.length) best = gap;
      });
  return best;
}

Gap SegmentIndex::nearest_outside(const LineSegment& from, const Groups& groups, Index own, double limit) const {
  const auto is_passed_over = [&](Index group) { return group == own || group == no_index; };
  Gap best{limit};
  search(
      1, box_of(from.a, from.b), best.length, [&](Index node) { return is_passed_over(groups.of_nodes_[node]); },
      [&](Index slot) {
        if (is_passed_over(groups[tree_.origin(slot)])) return;
        if (const Gap gap = gap_to(from, slot); gap.length < best.length) best = gap;
      });
  return best;
}

std::vector<Gap> SegmentIndex::within(const LineSegment& from, double radius) const {
  std::vector<Gap> gaps;
  search(
      1, box_of(from.a, from.b), std::nextafter(radius, infinity), [](Index) { return false; },
      [&](Index slot) {
        if (const Gap gap = gap_to(from, slot); gap.length <= radius) gaps.push_back(gap);
      });
  std::ranges::sort(gaps, {}, &Gap::segment);
  return gaps;
}

}  // namespace wsmt
