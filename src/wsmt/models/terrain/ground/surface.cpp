// Reading a window, and placing it. ways.cpp has the pricing.
#include "wsmt/models/terrain/ground/surface.hpp"

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt::terrain {
namespace {

/// Of a cell. It is well within the millionth that independent checks allow.
constexpr double usual_nearness = 2e-7;
/// Of a cell too. It keeps the edges over a very coarse raster from being cut into thousands.
constexpr double least_course_tolerance = 1e-5;

/// The box of the images of points all over a window.
template <class Map>
Box box_of_images(Point size, const Map& map) {
  constexpr int steps = 32;
  Box box;
  for (int i = 0; i <= steps; ++i) {
    for (int k = 0; k <= steps; ++k) {
      if (const Point image = map(Point{size.x * i / steps, size.y * k / steps}); std::isfinite(norm(image)))
        box.add(image);
    }
  }
  return box;
}

Warp warp_of(const Source& source, const std::function<Point(Point)>& exact, Point size, double tolerance) {
  if (std::optional<Warp> warp = Warp::of(exact, size, tolerance)) return std::move(*warp);
  throw InputError(
      source.location(),
      "the part round the terminals spans too much of the Earth, or reaches ground that has no place in the "
      "system of the points; bring the rasters and the points into one projected system, with gdalwarp "
      "-t_srs and ogr2ogr -t_srs");
}

double course_tolerance_of(const Sources& sources, const CellWindow& window) {
  const Point middle = corner_of(window) + 0.5 * size_of(window);
  const auto step = [&](Point way) {
    return distance(sources.first().to_plane(middle), sources.first().to_plane(middle + way));
  };
  return std::max(sources.course_tolerance, least_course_tolerance * 2 * std::min(step({0.5, 0}), step({0, 0.5})));
}

Warp warp_to_plane(const Sources& sources, const CellWindow& window) {
  const Source& source = sources.first();
  const Affine& map = source.raster().to_map;
  if (source.conversion().is_identity()) return Warp({map(corner_of(window)), map.along_x, map.along_y});
  return warp_of(
      source, [&](Point at) { return source.to_plane(corner_of(window) + at); }, size_of(window),
      course_tolerance_of(sources, window));
}

}  // namespace

Surface::Surface(const Sources& sources, const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor)
    : sources_(sources),
      size_(size_of(window)),
      to_plane_(warp_to_plane(sources, window)),
      steepness_(1 / (sources.critical_slope * sources.critical_slope)),
      nearness_(usual_nearness),
      longest_straight_(to_plane_.longest_straight()) {
  if (sources.heights) place_heights(window, remarks, monitor);
  if (sources.costs) costs_ = read_costs(*sources.costs, window, remarks, monitor);
  has_gaps_ = costs_.has_barriers || !heights_.gaps.empty();
  const Affine& map = to_plane_.affine();
  const double rounding =
      std::numeric_limits<double>::epsilon() * (norm(map.origin) + norm(map(size_))) / map.shortest_step();
  nearness_ = std::max(usual_nearness / std::max(1.0, fineness_of_heights()), 4 * rounding);
}

void Surface::place_heights(const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor) {
  const Source& source = sources_.heights.value();
  const auto to_cells = [&](Point at) {
    return sources_.costs ? source.to_cells(sources_.costs->to_plane(corner_of(window) + at)) : corner_of(window) + at;
  };
  // A height depends on the next cell, and that of a cell without data on the one after.
  const Box wanted = padded(box_of_images(size_, to_cells), 2);
  if (wanted.low.x > wanted.high.x) throw InputError(source.location(), "it has no place where the raster of costs is");
  const CellWindow own = source.window_of(wanted);
  size_of_heights_ = size_of(own);
  to_heights_ = Warp({corner_of(window) - corner_of(own)});
  if (sources_.costs) {
    const Point middle = 0.5 * size_;
    const double cells_in_unit = distance(to_cells(middle), to_cells(middle + Point{0.5, 0})) /
                                 distance(to_plane_(middle), to_plane_(middle + Point{0.5, 0}));
    to_heights_ = warp_of(
        source, [&](Point at) { return to_cells(at) - corner_of(own); }, size_,
        cells_in_unit * course_tolerance_of(sources_, window));
    longest_straight_ = std::min(longest_straight_, to_heights_.longest_straight());
  }
  if (source.is_formula()) {
    const Affine& map = source.raster().to_map;
    formula_ = [&formula = source.layer().formula, own_map = Affine{map(corner_of(own)), map.along_x, map.along_y}](
                   Point at) { return formula(own_map(at)); };
    return;
  }
  if (sources_.costs && own.cells() > most_cells) {
    throw InputError(source.location(),
                     fmt::format("{} by {} of its cells lie round the terminals, and the limit is {} million; make it "
                                 "coarser, as with gdalwarp -tr",
                                 own.columns, own.rows, most_cells / 1'000'000));
  }
  const bool ends_within =
      sources_.costs && !encloses({corner_of(own), corner_of(own) + size_of(own)}, padded(wanted, -2.001));
  heights_ = read_heights(source, own, sources_.scale_of_heights, ends_within, remarks, monitor);
}

Box Surface::box_in_plane() const {
  const Box box = box_of_images(size_, to_plane_);
  return padded(box, box.extent() / 256);
}

}  // namespace wsmt::terrain
