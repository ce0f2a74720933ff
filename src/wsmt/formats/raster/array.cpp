#include <cstring>

#include "wsmt/formats/raster/rasters.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {

Layer read_array(const std::string& name, std::shared_ptr<const std::string> content) {
  Lines lines(*content);
  std::array<double, 8> numbers{};
  const std::vector<std::string_view> words = words_of(lines.next().value_or(""));
  for (std::size_t i = 0; i < std::min(words.size(), numbers.size()); ++i)
    numbers.at(i) = parse_number(words[i]).value_or(0);
  Layer layer{"", name, std::string(lines.next().value_or(""))};
  const auto [rows, columns, x, x_by_column, x_by_row, y, y_by_column, y_by_row] = numbers;
  const std::size_t start = content->find('\n', content->find('\n') + 1) + 1;
  if (rows < 0 || columns < 0 || rows * columns * sizeof(double) != static_cast<double>(content->size() - start))
    throw InputError({name}, "the array does not have the size that it states");
  Raster& raster = layer.raster.emplace(Raster{static_cast<std::int64_t>(columns),
                                               static_cast<std::int64_t>(rows),
                                               {{x, y}, {x_by_column, y_by_column}, {x_by_row, y_by_row}}});
  require_placed(raster, {name});
  raster.read = [content = std::move(content), start, width = raster.columns](const CellWindow& window,
                                                                              const Monitor&) {
    std::vector<double> values(window.cells());
    for (std::int64_t row = 0; row < window.rows; ++row) {
      const auto first = static_cast<std::size_t>((window.row + row) * width + window.column);
      std::memcpy(values.data() + row * window.columns, content->data() + start + first * sizeof(double),
                  static_cast<std::size_t>(window.columns) * sizeof(double));
    }
    return values;
  };
  return layer;
}

void require_placed(const Raster& raster, const SourceLocation& location) {
  if (raster.columns <= 0 || raster.rows <= 0) throw InputError(location, "the raster has no cells");
  const Affine& map = raster.to_map;
  const double size =
      norm(map.origin) + norm(map({static_cast<double>(raster.columns), static_cast<double>(raster.rows)}));
  if (!(size <= tolerance::largest_magnitude))
    throw InputError(location, "the raster's coordinates must be numbers of at most 1e100 in size");
  if (!(std::abs(map.determinant()) > std::max(1e-200, 1e-6 * map.longest_step() * map.longest_step())))
    throw InputError(location, "the raster's cells have no area, or are a million times as long as wide");
  if (map.shortest_step() < 1e-9 * size)
    throw InputError(location,
                     "the raster's coordinates are over a billion times its cells; shift it towards the origin");
}

}  // namespace wsmt
