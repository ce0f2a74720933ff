// A graph over the subdivision, in which paths are found before they settle.
#pragma once

#include "wsmt/models/zones/search/tuning.hpp"
#include "wsmt/zones/subdivision/subdivision.hpp"

namespace wsmt::zones {

/// Its nodes are the terminals, the corners, and points on borders and open ground that are denser where the terminals
/// are. Two terminals are connected in it just if they are on the subdivision.
class Roadmap {
 public:
  struct Arc {
    Index to;
    float cost;
  };

  /// There must be two terminals at least, or existing lines.
  Roadmap(const Subdivision& subdivision, std::span<const Location> terminals, const RoadmapTuning& tuning = {});

  [[nodiscard]] Index size() const { return static_cast<Index>(locations_.size()); }
  [[nodiscard]] const Location& location(Index node) const { return locations_[node]; }
  [[nodiscard]] std::span<const Arc> arcs(Index node) const { return arcs_[node]; }
  [[nodiscard]] Index node_of(Index terminal) const { return terminal_nodes_[terminal]; }
  /// One that lies outside all zones.
  [[nodiscard]] Index outer_node() const { return outer_node_; }
  void nearest(Point point, Index count, std::vector<Index>& found) const { index_.nearest(point, count, found); }
  /// Those on existing lines, and the nearest of them as positions in that list.
  [[nodiscard]] const std::vector<Index>& tap_nodes() const { return tap_nodes_; }
  void nearest_taps(Point point, Index count, std::vector<Index>& found) const {
    tap_index_.nearest(point, count, found);
  }
  /// The gap between the nodes on open ground near a point.
  [[nodiscard]] double gap_at(Point point) const;

 private:
  class Draft;

  std::vector<Point> terminals_;
  BoxIndex terminal_index_;
  double fineness_;
  double least_gap_;
  std::vector<Location> locations_;
  std::vector<Index> terminal_nodes_;
  Index outer_node_ = 0;
  Buckets<Arc> arcs_;
  BoxIndex index_;
  std::vector<Index> tap_nodes_;
  BoxIndex tap_index_;
};

}  // namespace wsmt::zones
