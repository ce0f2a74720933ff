#include "wsmt/geometry/crossings.hpp"

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// Cells of a few dozen vertices each. A sample shapes them as well as all the points would.
KdTree cells_for(std::span<const Point> points) {
  constexpr std::size_t stride = 7;
  std::vector<Point> sample;
  for (std::size_t i = 0; i < points.size(); i += stride) sample.push_back(points[i]);
  return {sample, 6};
}

Crossing crossing_of(Edge e, Edge f) { return {std::min(ordered(e), ordered(f)), std::max(ordered(e), ordered(f))}; }

/// Compares the segments of one cell, sweeping along its longer side.
void sweep(std::vector<Segment>& segments, int axis, std::vector<Crossing>& found) {
  for (Segment& s : segments) {
    if (coordinate(s.b, axis) < coordinate(s.a, axis)) s = {{s.edge.b, s.edge.a}, s.b, s.a};
  }
  std::ranges::sort(segments, {}, [&](const Segment& s) { return coordinate(s.a, axis); });
  for (auto s = segments.begin(); s != segments.end(); ++s) {
    for (auto t = s + 1; t != segments.end() && coordinate(t->a, axis) <= coordinate(s->b, axis); ++t) {
      if (edges_meet(*s, *t)) found.push_back(crossing_of(s->edge, t->edge));
    }
  }
}

}  // namespace

CrossingFinder::CrossingFinder(std::span<const Point> points, std::span<const Edge> edges) : cells_(cells_for(points)) {
  using Filing = std::vector<std::pair<Index, Edge>>;
  const auto filings = map_blocks<Filing>(edges.size(), 16384, [&](std::size_t begin, std::size_t end, Filing& out) {
    std::vector<Segment> segments;  // gathered first, so that the cache misses overlap
    for (const Edge e : edges.subspan(begin, end - begin)) segments.push_back({e, points[e.a], points[e.b]});
    for (const Segment& s : segments) {
      cells_.for_cells_along(s.a, s.b, [&](Index leaf) { out.emplace_back(leaf - cells_.leaves(), s.edge); });
    }
  });
  filed_ = Buckets<Edge>(cells_.leaves(), [&](auto put) {
    for (const Filing& filing : filings) {
      for (const auto& [cell, edge] : filing) put(cell, edge);
    }
  });

  using Found = std::vector<Crossing>;
  const auto blocks = map_blocks<Found>(cells_.leaves(), 512, [&](std::size_t begin, std::size_t end, Found& found) {
    std::vector<Segment> segments;
    for (std::size_t cell = begin; cell < end; ++cell) {
      segments.clear();
      for (const Edge e : filed_[cell]) segments.push_back({e, points[e.a], points[e.b]});
      sweep(segments, cells_.box(cells_.leaves() + static_cast<Index>(cell)).longer_axis(), found);
    }
  });
  for (const Found& found : blocks) initial_.insert(initial_.end(), found.begin(), found.end());
  std::ranges::sort(initial_);
  initial_.erase(std::unique(initial_.begin(), initial_.end()), initial_.end());
}

std::vector<Crossing> CrossingFinder::add(Edge edge, const std::function<Point(Index)>& position) {
  std::vector<Crossing> found;
  const Segment segment{edge, position(edge.a), position(edge.b)};
  const auto compare = [&](Edge other) {
    if (edges_meet(segment, {other, position(other.a), position(other.b)})) found.push_back(crossing_of(edge, other));
  };
  cells_.for_cells_along(segment.a, segment.b, [&](Index leaf) {
    std::vector<Edge>& added = added_[leaf];
    std::ranges::for_each(filed_[leaf - cells_.leaves()], compare);
    std::ranges::for_each(added, compare);
    if (std::ranges::find(added, edge) == added.end()) added.push_back(edge);
  });
  return found;
}

}  // namespace wsmt
