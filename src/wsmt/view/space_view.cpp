#include "wsmt/view/space_view.hpp"

#include <fmt/format.h>

namespace wsmt {
namespace {

constexpr Index most_with_plumb_lines = 40;

Point seen(Point3 at) {
  const auto [azimuth, elevation] = SpaceView::angles;
  const double depth = at.x * std::sin(azimuth) + at.y * std::cos(azimuth);
  return {at.x * std::cos(azimuth) - at.y * std::sin(azimuth),
          depth * std::sin(elevation) + at.z * std::cos(elevation)};
}

}  // namespace

SpaceView::SpaceView(const Solution& solution)
    : solution_(solution), start_(solution.start.tree), result_(solution.result.tree) {
  for (const auto& [priced, tree] : {std::pair{&solution.start, &start_}, {&solution.result, &result_}}) {
    for (Index v = 0; v < tree->vertices(); ++v) {
      box_.add(priced->place(v));
      tree->points[v] = seen(priced->place(v));
    }
  }
}

Point3 SpaceView::corner(unsigned number) const {
  const auto end = [&](unsigned axis) { return ((number >> axis & 1U) != 0 ? box_.high : box_.low)[axis]; };
  return {end(0), end(1), end(2)};
}

Box SpaceView::bounds() const {
  Box bounds;
  for (unsigned number = 0; number < 8; ++number) bounds.add(seen(corner(number)));
  return bounds;
}

std::string SpaceView::axes_svg(const Frame& frame) const {
  const auto line = [&](Point3 from, Point3 to) {
    const Point a = frame(seen(from));
    const Point b = frame(seen(to));
    return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", a.x, a.y, b.x, b.y);
  };
  // The floor and the two far walls. The sides at the nearest corner of the top would run across the tree.
  constexpr unsigned nearest_of_top = 4;
  std::string sides;
  for (unsigned number = 0; number < 8; ++number) {
    for (const unsigned step : {1U, 2U, 4U}) {
      if ((number & step) == 0 && number != nearest_of_top && number + step != nearest_of_top)
        sides += line(corner(number), corner(number + step));
    }
  }
  std::string plumb_lines;
  for (Index t = 0; t < result_.terminals() && result_.terminals() <= most_with_plumb_lines; ++t) {
    const Point3 at = solution_.result.place(t);
    plumb_lines += line(at, {at.x, at.y, box_.low.z});
  }
  std::string svg = fmt::format(
      "<g id=\"axes\" font-size=\"11\" fill=\"#555\">\n<path d=\"{}\" fill=\"none\" stroke=\"#bbb\"/>\n"
      "<path d=\"{}\" fill=\"none\" stroke=\"#bbb\" stroke-dasharray=\"1 3\"/>\n",
      sides, plumb_lines);
  // The corner at which each captioned side starts, the way to its caption, and how that is set.
  const std::array<std::tuple<unsigned, Point, const char*>, 3> captions{
      {{0, {10, 16}, R"(text-anchor="start")"},
       {0, {-10, 16}, R"(text-anchor="end")"},
       {2, {-8, 0}, R"svg(text-anchor="middle" transform="rotate(-90)")svg"}}};
  for (unsigned axis = 0; const auto& [from, shift, setting] : captions) {
    const Point at = frame(seen(0.5 * (corner(from) + corner(from + (1U << axis))))) + shift;
    const std::string range =
        solution_.geodesic && axis < 2
            ? fmt::format("{}, {:.4g} m", axis == 0 ? "east" : "north", (box_.high - box_.low)[axis])
            : fmt::format("{} {:.7g} to {:.7g}", "xyz"[axis], box_.low[axis], box_.high[axis]);
    svg +=
        fmt::format("<g transform=\"translate({:.1f} {:.1f})\"><text {}>{}</text></g>\n", at.x, at.y, setting, range);
    ++axis;
  }
  return svg + "</g>\n";
}

}  // namespace wsmt
