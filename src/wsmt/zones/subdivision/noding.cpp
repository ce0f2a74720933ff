#include "wsmt/zones/subdivision/noding.hpp"

#include <fmt/format.h>

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/line.hpp"

namespace wsmt::zones {
namespace {

/// A cut bends a side by up to the tolerance, which can make it touch another.
constexpr int most_rounds = 8;
/// Of sides whose boxes overlap; a million times as many take a few seconds.
constexpr std::size_t pairs_per_point = 200;
/// In tolerances. Most points are then far from the rim of their cell.
constexpr double cell_width = 64;

}  // namespace

std::uint64_t Noding::cell_of(Point point) const {
  const auto step = [&](double value) {
    return static_cast<std::uint64_t>(std::llround(value / (cell_width * tolerance_)));
  };
  return step(point.x) * 0x9e3779b97f4a7c15U + step(point.y);
}

Index Noding::add_apart(Point point) {
  points.push_back(point);
  return cells_.emplace(cell_of(point), static_cast<Index>(points.size() - 1))->second;
}

Index Noding::add(Point point) {
  std::pair nearest{tolerance_, no_index};
  for (const Point way : {Point{-1, -1}, Point{-1, 1}, Point{1, -1}, Point{1, 1}}) {
    for (auto [entry, end] = cells_.equal_range(cell_of(point + tolerance_ * way)); entry != end; ++entry)
      nearest = std::min(nearest, {distance(point, points[entry->second]), entry->second});
  }
  return nearest.second == no_index ? add_apart(point) : nearest.second;
}

void Noding::add_side(Point from, Point to, Index owner) {
  if (const Edge ends{add(from), add(to)}; ends.a != ends.b) sides.push_back({ends, owner});
}

bool Noding::cut(const OnCrossing& on_crossing) {
  int rounds = 0;
  while (rounds < most_rounds && cut_once(rounds == 0 ? on_crossing : nullptr)) ++rounds;
  return rounds > 0;
}

bool Noding::cut_once(const OnCrossing& on_crossing) {
  std::vector<Box> boxes(sides.size());
  std::ranges::transform(sides, boxes.begin(), [&](const Side& side) {
    return padded(box_of(points[side.ends.a], points[side.ends.b]), tolerance_);
  });
  const BoxIndex index(boxes);
  std::vector<std::tuple<Index, double, Index>> cuts;  // the side, how far along it, and the point
  std::vector<Index> near;
  std::size_t pairs = 0;
  for (Index i = 0; i < sides.size(); ++i) {
    const Point from = points[sides[i].ends.a];
    const Point to = points[sides[i].ends.b];
    const Line line(from, to);
    index.overlapping(boxes[i], near);
    for (const Index k : near) {
      const auto [a, b] = sides[k].ends;
      for (const Index end : {a, b}) {
        if (line.passes(points[end], tolerance_)) cuts.emplace_back(i, line.along(points[end]), end);
      }
      if (k <= i || !line.separates(points[a], points[b], tolerance_)) continue;
      const Line other(points[a], points[b]);
      if (!other.separates(from, to, tolerance_)) continue;
      const Point at = line.crossing(points[a], points[b]);
      if (on_crossing) on_crossing(sides[i].owner, sides[k].owner, at);
      const Index point = add(at);
      cuts.emplace_back(i, line.along(at), point);
      cuts.emplace_back(k, other.along(at), point);
    }
    pairs += near.size();
    if (points.size() > most_points_ || cuts.size() > 8 * most_points_ || pairs > pairs_per_point * most_points_) {
      throw ZoneError(fmt::format(
          "the zones are too tangled: the limit is {} corners and crossings; simplify or merge them", most_points_));
    }
  }
  std::ranges::sort(cuts);
  const std::size_t before = sides.size();
  for (const auto& [side, way, point] : cuts) {
    if (point == sides[side].ends.a || point == sides[side].ends.b) continue;
    sides.push_back({{sides[side].ends.a, point}, sides[side].owner});
    sides[side].ends.a = point;
  }
  return sides.size() > before;
}

}  // namespace wsmt::zones
