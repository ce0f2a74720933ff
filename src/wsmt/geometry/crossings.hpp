// Finding the edges of a drawing that meet where they should not.
#pragma once

#include <functional>
#include <unordered_map>
#include <utility>

#include "wsmt/geometry/kd_tree.hpp"
#include "wsmt/support/buckets.hpp"

namespace wsmt {

/// Two edges that share a point other than a common vertex. Each is `ordered`, and the lesser comes first.
using Crossing = std::pair<Edge, Edge>;

/// Edges filed under the kd cells they touch, so that only edges sharing a cell are compared.
class CrossingFinder {
 public:
  /// Files the edges and finds all their crossings.
  CrossingFinder(std::span<const Point> points, std::span<const Edge> edges);

  /// The crossings of the edges given to the constructor, sorted.
  [[nodiscard]] const std::vector<Crossing>& initial() const { return initial_; }

  /// Files a new or moved edge and returns its crossings. `position` gives the vertices as they are now. Nothing is
  /// ever unfiled, so the caller discards crossings with edges that it has removed.
  std::vector<Crossing> add(Edge edge, const std::function<Point(Index)>& position);

 private:
  KdTree cells_;
  Buckets<Edge> filed_;
  std::unordered_map<Index, std::vector<Edge>> added_;
  std::vector<Crossing> initial_;
};

}  // namespace wsmt
