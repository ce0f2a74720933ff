// A raster with its place in the plane of the terminals. A formula counts as a raster without a rim.
#pragma once

#include "wsmt/core/start.hpp"
#include "wsmt/earth/conversion.hpp"

namespace wsmt::terrain {

/// Its functions throw `InputError`.
class Source {
 public:
  Source(Layer layer, const Start& start, std::vector<Remark>& remarks);

  [[nodiscard]] const Layer& layer() const { return layer_; }
  [[nodiscard]] const Raster& raster() const { return raster_; }
  [[nodiscard]] const Conversion& conversion() const { return conversion_; }
  [[nodiscard]] bool is_formula() const { return layer_.formula != nullptr; }
  [[nodiscard]] SourceLocation location() const { return {layer_.file}; }

  /// Between the plane, and the columns and rows of the whole raster.
  [[nodiscard]] Point to_cells(Point plane) const;
  [[nodiscard]] Point to_plane(Point cells) const { return conversion_.to_plane(raster_.to_map(cells)); }

  /// The cells that a box of columns and rows touches, or else the nearest. A raster that goes round the Earth has
  /// further columns on both sides.
  [[nodiscard]] CellWindow window_of(const Box& cells) const;
  [[nodiscard]] std::vector<double> read(const CellWindow& window, const Monitor& monitor) const;

  /// The cell with this number in a window: where the file has it, and what users know it by.
  [[nodiscard]] std::pair<SourceLocation, std::string> cell_in(const CellWindow& window, std::size_t number) const;

 private:
  [[nodiscard]] std::int64_t wrapped(std::int64_t column) const;

  Layer layer_;
  Conversion conversion_;
  Raster raster_;
  double turn_;
  /// Longitudes are taken within half a turn of this.
  double middle_ = 0;
  bool goes_round_ = false;
};

inline Point corner_of(const CellWindow& window) {
  return {static_cast<double>(window.column), static_cast<double>(window.row)};
}
inline Point size_of(const CellWindow& window) {
  return {static_cast<double>(window.columns), static_cast<double>(window.rows)};
}

/// Points that name no system are taken to be in that of a raster. Refuses one in which they would need projecting.
void adopt_system(Instance& input, const Settings& settings);

}  // namespace wsmt::terrain
