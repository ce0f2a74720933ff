// The lines of all layers: corridors, walls, those that have a width, and existing ones.
#pragma once

#include "wsmt/zones/layers/clipped_zones.hpp"
#include "wsmt/zones/layers/widening.hpp"
#include "wsmt/zones/layers/zone_layer.hpp"

namespace wsmt::zones {

class LineStack {
 public:
  LineStack(const Chart* chart, const std::vector<Point>& terminals);

  /// These take a layer, and its number in the stack. To solve, a fault is refused; to draw, its line is left out.
  void add_polygons(const ZoneLayer& layer, Index number, const Box& box, bool is_to_solve,
                    ClippedZones& clipped) const;
  static void add_lines(const ZoneLayer& layer, Index number, const Box& box, bool is_to_solve, ClippedZones& clipped);

  /// The features that have a line in the box.
  static std::vector<Index> features_in(const ZoneLayer& layer, const Box& box);

 private:
  Labels labels_;
  double extent_;
  Walls walls_;
};

}  // namespace wsmt::zones
