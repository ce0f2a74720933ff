// Between the coordinates of a layer and the plane of a chart.
#pragma once

#include "wsmt/earth/chart.hpp"

namespace wsmt {

class Conversion {
 public:
  /// Without a chart, or a name for the layer's system, the layer is in the coordinates of the points. Throws
  /// `std::invalid_argument`, which says what converting needs.
  Conversion(const std::string& crs, const Chart* chart);

  [[nodiscard]] const Crs& source() const { return source_; }
  /// Its system has been `examined`, unless the conversion is the identity.
  [[nodiscard]] const Chart& chart() const { return chart_; }
  [[nodiscard]] bool is_identity() const { return is_direct_ && !chart_.projection; }
  /// Two geographic systems are taken for one, since PROJ is absent or does not know them.
  [[nodiscard]] bool ignores_datum() const { return ignores_datum_; }

  /// Both give a point that is not finite where they fail.
  [[nodiscard]] Point to_plane(Point given) const;
  [[nodiscard]] Point from_plane(Point point) const;

 private:
  Crs source_;
  Chart chart_;
  /// The source is the plane, or has the longitudes and latitudes that are projected. Otherwise the transformation
  /// leads to the target, which is such a system.
  bool is_direct_ = true;
  bool ignores_datum_ = false;
  Crs target_;
  std::shared_ptr<const proj::Transformation> transformation_;
};

/// Whether the plane has a place on the Earth.
bool is_on_earth(const Chart* chart);

}  // namespace wsmt
