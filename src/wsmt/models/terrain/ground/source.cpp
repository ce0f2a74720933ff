#include "wsmt/models/terrain/ground/source.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/systems.hpp"

namespace wsmt::terrain {
namespace {

/// Its cells set the steps by which the formula is followed. Their size is a power of two, so that their borders have
/// round coordinates.
Raster raster_for_formula(const Start& start) {
  constexpr double cells_across_terminals = 96;
  constexpr std::int64_t cells = 1 << 20;
  const Point first = input_point(start.tree.points[0], start.labels);
  const double turn = is_geodesic(start.labels) ? start.labels.chart->crs.turn() : infinity;
  Box box;
  for (Index t = 0; t < start.tree.terminals(); ++t) {
    const Point way = input_point(start.tree.points[t], start.labels) - first;
    box.add(first + Point{std::remainder(way.x, turn), way.y});
  }
  const double extent = std::max(box.extent() > 0 ? box.extent() : 1, 1e-6 * norm(first));
  const double cell = std::ldexp(1, std::ilogb(extent / cells_across_terminals));
  const auto rim = [&](double middle) { return cell * (std::round(middle / cell) - 0.5 * cells); };
  return {cells, cells, {{rim(middle_of(box).x), rim(middle_of(box).y)}, {cell, 0}, {0, cell}}};
}

}  // namespace

Source::Source(Layer layer, const Start& start, std::vector<Remark>& remarks)
    : layer_(std::move(layer)),
      conversion_(conversion_to(start.labels.chart.get(), layer_.crs, layer_.file, "cells")),
      raster_(layer_.raster ? *layer_.raster : raster_for_formula(start)),
      turn_(conversion_.is_identity() ? infinity : conversion_.source().turn()) {
  warn_of_datum(conversion_, layer_.file, remarks);
  const Affine& map = raster_.to_map;
  const Point size = size_of({0, 0, raster_.columns, raster_.rows});
  middle_ = map(0.5 * size).x;
  const double width = std::abs(map.along_x.x);
  goes_round_ =
      !is_formula() && map.along_x.y == 0 && map.along_y.x == 0 && std::abs(size.x * width - turn_) < 0.01 * width;
  if (goes_round_)
    middle_ += std::remainder(conversion_.from_plane(middle_of(box_of_terminals(start.tree))).x - middle_, turn_);
}

Point Source::to_cells(Point plane) const {
  Point given = conversion_.from_plane(plane);
  if (turn_ < infinity) given.x -= turn_ * std::round((given.x - middle_) / turn_);
  return raster_.to_map.inverse(given);
}

CellWindow Source::window_of(const Box& cells) const {
  const auto span = [](double low, double high, std::int64_t first, std::int64_t end) {
    const auto within = [&](double value, std::int64_t least, std::int64_t most) {
      return static_cast<std::int64_t>(std::clamp(value, static_cast<double>(least), static_cast<double>(most)));
    };
    const std::int64_t from = within(std::floor(low), first, end - 1);
    return std::pair(from, within(std::ceil(high), from + 1, end) - from);
  };
  const std::int64_t beyond = goes_round_ ? raster_.columns : 0;
  const auto [column, columns] = span(cells.low.x, cells.high.x, -beyond, raster_.columns + beyond);
  const auto [row, rows] = span(cells.low.y, cells.high.y, 0, raster_.rows);
  return {column, row, columns, rows};
}

std::int64_t Source::wrapped(std::int64_t column) const { return (column + raster_.columns) % raster_.columns; }

std::vector<double> Source::read(const CellWindow& window, const Monitor& monitor) const {
  if (window.column >= 0 && window.column + window.columns <= raster_.columns) return raster_.read(window, monitor);
  std::vector<double> values(window.cells());
  for (std::int64_t done = 0; done < window.columns;) {
    const std::int64_t first = wrapped(window.column + done);
    const CellWindow part{first, window.row, std::min(window.columns - done, raster_.columns - first), window.rows};
    const std::vector<double> own = raster_.read(part, monitor);
    for (std::int64_t row = 0; row < window.rows; ++row)
      std::copy_n(own.begin() + row * part.columns, part.columns, values.begin() + row * window.columns + done);
    done += part.columns;
  }
  return values;
}

std::pair<SourceLocation, std::string> Source::cell_in(const CellWindow& window, std::size_t number) const {
  const std::int64_t column = wrapped(window.column + static_cast<std::int64_t>(number) % window.columns);
  const std::int64_t row = window.row + static_cast<std::int64_t>(number) / window.columns;
  const Point centre = raster_.to_map(corner_of({column, row}) + Point{0.5, 0.5});
  return {{layer_.file, raster_.line_of ? raster_.line_of(column, row) : 0},
          fmt::format("the cell at ({:.10g}, {:.10g}), in row {} and column {} counted from 0,", centre.x, centre.y,
                      row, column)};
}

void adopt_system(Instance& input, const Settings& settings) {
  const OptionMention crs_option{"crs"};
  if (input.labels.chart || settings.has({.name = crs_option.name})) return;
  for (const Layer& layer : input.layers) {
    if (!layer.raster || layer.crs.empty()) continue;
    const Crs crs = examined(crs_named(layer.crs));
    if (crs.needs_projecting()) {
      const std::string value =
          crs.name.starts_with("EPSG:") ? crs.name : (crs.holds_angles() ? "lonlat" : "EPSG:3857");
      throw InputError({layer.file},
                       phrase("it is in {}, where the ground is not to scale, but the points name no system; if they "
                              "are in the same, give {}, and if not, name theirs",
                              crs.holds_angles() ? "degrees" : "a map of the world", OptionMention{"crs", {value}}));
    }
    input.labels.chart = std::make_shared<Chart>(Chart{crs});
    return;
  }
}

}  // namespace wsmt::terrain
