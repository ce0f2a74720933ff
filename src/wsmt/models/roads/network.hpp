// The roads, with the straight edges that join terminals, pieces and existing lines to them.
#pragma once

#include <map>

#include "wsmt/core/lines.hpp"
#include "wsmt/geometry/segment_index.hpp"
#include "wsmt/graph/graph.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::roads {

enum class Kind : std::uint8_t { road, spur, link };

/// Its first vertices are the terminals. With existing lines, one more terminal stands for them all: it is the last
/// vertex, and has no point. The first edges join it to the taps at no cost, and have no kind.
struct RoadGraph {
  graph::Graph graph;
  std::vector<Point> points{};
  std::vector<bool> is_tap{};
  Index edges_to_taps = 0;
  std::vector<Kind> kinds{};
  std::vector<double> factors{};
};

/// Its vertices are the terminals, those of the roads, and then any that are added. Segments are cut only at the end,
/// so they keep their numbers.
class RoadNetwork {
 public:
  /// `factors` has one for each feature.
  RoadNetwork(const Tree& terminals, const PlaneLines& roads, std::span<const double> factors);

  /// What is this near is at the same place.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] Index terminals() const { return terminals_; }
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  [[nodiscard]] const std::vector<Edge>& segments() const { return segments_; }
  [[nodiscard]] LineSegment segment(Index s) const { return {points_[segments_[s].a], points_[segments_[s].b]}; }
  [[nodiscard]] double factor(Index s) const { return factors_[s]; }
  [[nodiscard]] const SegmentIndex& index() const { return index_; }

  /// The vertex at a point of a segment, which is new unless there is one.
  Index vertex_on(Index segment, Point at);
  Index add_tap(Point at);
  void add_edge(Edge ends, Kind kind, double factor = 1);

  /// What is connected so far. All taps are.
  [[nodiscard]] DisjointSets pieces() const;
  [[nodiscard]] Index first_tap() const { return taps_.empty() ? no_index : taps_[0]; }

  /// Its costs are lengths on the ground times factors.
  [[nodiscard]] RoadGraph graph(const Labels& labels) const;

 private:
  struct PricedEdge {
    Edge ends;
    Kind kind;
    double factor;
  };

  [[nodiscard]] std::vector<PricedEdge> all_edges() const;

  Index terminals_;
  std::vector<Point> points_;
  std::vector<Edge> segments_;
  std::vector<double> factors_;
  SegmentIndex index_;
  double tolerance_;
  /// By segment, and by the distance along it.
  std::map<std::pair<Index, double>, Index> cuts_;
  std::vector<Index> taps_;
  std::vector<PricedEdge> added_;
};

}  // namespace wsmt::roads
