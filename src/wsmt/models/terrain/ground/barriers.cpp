#include "wsmt/models/terrain/ground/barriers.hpp"

#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::terrain {

Barriers::Barriers(zones::ClippedZones clipped, std::span<const Point> terminals, const Box& box)
    : clipped_(std::move(clipped)),
      ground_(terminals, clipped_.zones, {}, clipped_.nearness),
      box_(box),
      side_(std::clamp<std::size_t>(8 * ground_.subdivision().borders().size(), 512, 2048)),
      tiles_in_unit_(static_cast<double>(side_) / box.extent()),
      sums_((side_ + 1) * (side_ + 1)) {
  const std::size_t stride = side_ + 1;
  for (const auto& [from, to] : borders()) {
    const int steps = 1 + static_cast<int>(distance(from, to) * tiles_in_unit_);
    for (int i = 0; i < steps; ++i) {
      const Box piece =
          padded(box_of(from + 1.0 * i / steps * (to - from), from + (i + 1.0) / steps * (to - from)), 4 * tolerance());
      const auto low = tile_of(piece.low);
      const auto high = tile_of(piece.high);
      for (std::size_t y = low[1]; y <= high[1]; ++y)
        std::fill_n(&sums_[(y + 1) * stride + low[0] + 1], high[0] - low[0] + 1, 1);
    }
  }
  for (std::size_t y = 1; y < stride; ++y) {
    for (std::size_t i = y * stride + 1; i < (y + 1) * stride; ++i)
      sums_[i] += sums_[i - 1] + sums_[i - stride] - sums_[i - stride - 1];
  }
}

std::vector<std::array<Point, 2>> Barriers::borders() const {
  const zones::Subdivision& subdivision = ground_.subdivision();
  const auto corner = [&](Index number) { return 1 / ground_.scale() * subdivision.corners()[number]; };
  std::vector<std::array<Point, 2>> all;
  for (const zones::Border& border : subdivision.borders())
    all.push_back({corner(border.ends.a), corner(border.ends.b)});
  return all;
}

std::array<std::size_t, 2> Barriers::tile_of(Point point) const {
  const auto step = [&](double way) {
    return static_cast<std::size_t>(std::clamp(way * tiles_in_unit_, 0.0, static_cast<double>(side_ - 1)));
  };
  return {step(point.x - box_.low.x), step(point.y - box_.low.y)};
}

bool Barriers::may_meet(const Box& box) const {
  const auto [left, low] = tile_of(box.low);
  const auto [right, high] = tile_of(box.high);
  const auto sum = [&](std::size_t x, std::size_t y) { return sums_[y * (side_ + 1) + x]; };
  return sum(right + 1, high + 1) + sum(left, low) != sum(left, high + 1) + sum(right + 1, low);
}

bool Barriers::contains(Point point) const {
  return ground_.subdivision().locate(ground_.scale() * point).factor == infinity;
}

std::pair<SourceLocation, bool> Barriers::origin_round(Point point) const {
  std::vector<Index> all(clipped_.zones.size());
  std::iota(all.begin(), all.end(), Index{0});
  const Index zone = zones::barrier_round(clipped_.zones, all, point);
  return {*clipped_.origins.at(zone), clipped_.zones[zone].layer == zones::outside_layer};
}

bool Barriers::blocks(Point from, Point to) const {
  if (!may_meet(box_of(from, to))) return false;
  const zones::Subdivision& subdivision = ground_.subdivision();
  const zones::Location start = subdivision.locate_near(ground_.scale() * from, 1);
  const zones::Location end = subdivision.locate_near(ground_.scale() * to, 1);
  zones::Pieces pieces;
  if (subdivision.trace(start, end, pieces) == infinity) return true;
  // The subdivision lets a very short piece pass, which could lead in.
  const double short_piece = 8 * subdivision.tolerance();
  const Point last = pieces.size() > 1 ? pieces[pieces.size() - 2].end.at : start.at;
  return (distance(start.at, pieces[0].end.at) < short_piece && contains(from)) ||
         (distance(last, end.at) < short_piece && contains(to));
}

std::optional<Point> Barriers::nearest_corner(Point point, double reach) const {
  if (!may_meet(padded({point, point}, reach))) return std::nullopt;
  const zones::Subdivision& subdivision = ground_.subdivision();
  const Point scaled = ground_.scale() * point;
  std::pair nearest{ground_.scale() * reach, no_index};
  for (const Index border : subdivision.borders_in(padded({scaled, scaled}, nearest.first))) {
    for (const Index corner : {subdivision.borders()[border].ends.a, subdivision.borders()[border].ends.b}) {
      if (const double gap = distance(scaled, subdivision.corners()[corner]); gap > subdivision.tolerance())
        nearest = std::min(nearest, {gap, corner});
    }
  }
  if (nearest.second == no_index) return std::nullopt;
  return 1 / ground_.scale() * subdivision.corners()[nearest.second];
}

std::vector<Point> Barriers::feet_of(Point target, Point near, double reach) const {
  const zones::Subdivision& subdivision = ground_.subdivision();
  const double scale = ground_.scale();
  std::vector<Point> feet;
  for (const Index border : subdivision.borders_in(padded({scale * near, scale * near}, scale * reach)))
    feet.push_back(1 / scale * subdivision.line(border).nearest(scale * target));
  return feet;
}

}  // namespace wsmt::terrain
