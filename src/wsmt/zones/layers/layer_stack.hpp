// The layers of a run, from which the zones of any box in the plane are made. What lies far away is never judged.
#pragma once

#include "wsmt/zones/layers/clearance.hpp"
#include "wsmt/zones/layers/line_stack.hpp"

namespace wsmt::zones {

/// Its functions throw `InputError`.
class LayerStack {
 public:
  /// The terminals are in the plane of the chart, which may be null.
  LayerStack(std::vector<ZoneLayer> layers, const Chart* chart, const std::vector<Point>& terminals, double clearance,
             std::vector<Remark>& remarks);

  [[nodiscard]] const std::string& first_file() const { return sources_[0].layer.file; }
  [[nodiscard]] bool has_clearance() const { return clearance_.has_value(); }

  /// Null if there is none.
  [[nodiscard]] const ZoneLayer* existing() const;

  /// Refuses bad costs in and round a box, and gives the warnings on that ground.
  [[nodiscard]] std::vector<Remark> judge(const Box& box) const;
  [[nodiscard]] ClippedZones to_solve(const Box& box) const;
  /// Without the clearance, and without what has no cost or no place.
  [[nodiscard]] ClippedZones to_draw(const Box& box) const;

 private:
  struct Source {
    ZoneLayer layer;
    std::size_t placement;
    SourceLocation whole_file;
    bool may_override_barriers;
    /// For each part. The second is filled as it is needed: whether the part is valid.
    std::vector<Box> boxes{};
    mutable std::vector<std::optional<bool>> is_valid{};
  };

  /// The valid polygons, in the layer's coordinates, of the parts that meet a `Placement::source_box`. Their origins
  /// are the parts.
  [[nodiscard]] std::vector<Patch> near(const Source& source, const Box& reach, bool is_strict) const;
  void add_zones(std::size_t placement, const Box& box, bool is_strict, ClippedZones& clipped) const;
  void add_outside(const Box& box, ClippedZones& clipped) const;
  /// Those of the polygons and of the lines that stand for polygons; and the other lines.
  [[nodiscard]] ClippedZones all_zones(const Box& box, bool is_strict) const;
  void add_lines(const Box& box, bool is_strict, ClippedZones& clipped) const;
  [[nodiscard]] double highest_cost_under(const Source& source) const;

  std::vector<Source> sources_;
  /// Layers of one system share one, so that their polygons stay in touch.
  std::vector<Placement> placements_;
  std::optional<Clearance> clearance_;
  /// It indexes the terminals, so there is none without lines.
  std::optional<LineStack> lines_;
  bool has_one_terminal_;
};

}  // namespace wsmt::zones
