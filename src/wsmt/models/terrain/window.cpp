#include "wsmt/models/terrain/window.hpp"

namespace wsmt::terrain {
namespace {

/// In cells.
constexpr double least_margin = 4;
constexpr std::size_t most_cells_of_formula = 1'000'000;

}  // namespace

GrowingWindow::GrowingWindow(const Source& source, std::span<const Point> points, double margin) : source_(source) {
  const CellWindow whole = source.window_of(whole_plane);
  const Box raster{corner_of(whole), corner_of(whole) + size_of(whole)};
  for (const Point point : points) {
    const Point at = source.to_cells(point);
    if (std::isfinite(norm(at)))
      core_.add({std::clamp(at.x, raster.low.x, raster.high.x), std::clamp(at.y, raster.low.y, raster.high.y)});
  }
  if (core_.low.x > core_.high.x) core_ = {raster.low, raster.low};
  if (const CellWindow own = window(); own.cells() > most()) {
    throw InputError(
        source.location(),
        fmt::format(
            "the terminals span {} by {} of its cells, and the limit is {} million; make it coarser, as "
            "with gdal_translate -r average -outsize {}% 0, or join the terminals in groups",
            own.columns, own.rows, most() / 1'000'000,
            fmt::format("{:.2g}", 70 * std::sqrt(static_cast<double>(most()) / static_cast<double>(own.cells())))));
  }
  const Point middle = middle_of(core_);
  for (std::size_t side = 0; side < margins_.size(); ++side) {
    const Point step = side % 2 == 0 ? Point{0.5, 0} : Point{0, 0.5};
    const double cells = margin / distance(source.to_plane(middle - step), source.to_plane(middle + step));
    margins_[side] = std::isfinite(cells) ? std::max(cells, least_margin) : least_margin;
  }
  while (window().cells() > most()) {
    for (double& own : margins_) own = std::floor(0.8 * own);
  }
}

std::size_t GrowingWindow::most() const { return source_.is_formula() ? most_cells_of_formula : most_cells; }

CellWindow GrowingWindow::with_margins(const std::array<double, 4>& margins) const {
  return source_.window_of({core_.low - Point{margins[0], margins[1]}, core_.high + Point{margins[2], margins[3]}});
}

Sides GrowingWindow::open_sides() const {
  Sides open{};
  for (std::size_t side = 0; side < open.size(); ++side) {
    std::array<double, 4> wider = margins_;
    wider[side] += 2;
    open[side] = with_margins(wider) != window();
  }
  return open;
}

bool GrowingWindow::grow(const Sides& sides) {
  for (const double factor : {2.5, 1.4}) {
    std::array<double, 4> wider = margins_;
    for (std::size_t side = 0; side < sides.size(); ++side) {
      if (sides[side]) wider[side] = factor * std::max(wider[side], least_margin);
    }
    if (with_margins(wider).cells() > most()) continue;
    margins_ = wider;
    return true;
  }
  return false;
}

}  // namespace wsmt::terrain
