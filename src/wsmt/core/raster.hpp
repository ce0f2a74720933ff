// One band of a raster, whose cells are read only when a model asks for them.
#pragma once

#include <string>
#include <vector>

#include "wsmt/geometry/affine.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// A rectangle of cells, by its first column and row and its size.
struct CellWindow {
  std::int64_t column = 0;
  std::int64_t row = 0;
  std::int64_t columns = 0;
  std::int64_t rows = 0;

  [[nodiscard]] std::size_t cells() const { return static_cast<std::size_t>(columns * rows); }
  friend bool operator==(const CellWindow&, const CellWindow&) = default;
};

struct Raster {
  std::int64_t columns = 0;
  std::int64_t rows = 0;
  /// From columns and rows to the layer's coordinates. The corners of cells have whole numbers.
  Affine to_map{};
  /// Row by row, with NaN where there is no data. It throws `InputError`.
  std::function<std::vector<double>(const CellWindow&, const Monitor&)> read{};
  /// That of the values, if the file states one.
  std::string unit{};
  /// In a text file, the line that has the cell of a column and a row.
  std::function<std::size_t(std::int64_t, std::int64_t)> line_of{};
};

}  // namespace wsmt
