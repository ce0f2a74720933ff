#include "wsmt/models/zones/terrain/terrain.hpp"

namespace wsmt::zones {
namespace {

/// Grows from 0 to 4 with the angle from one vector counterclockwise to another.
double turn(Point from, Point to) {
  const double share = dot(from, to) / (std::abs(dot(from, to)) + std::abs(cross(from, to)));
  return cross(from, to) >= 0 ? 1 - share : 3 + share;
}

}  // namespace

Terrain::Terrain(std::span<const Zone> zones, double tolerance)
    : tolerance_(tolerance), overlay_(overlay_of(zones, tolerance)), at_corner_(corners().size(), [&](auto put) {
        for (Index b = 0; b < borders().size(); ++b) {
          put(borders()[b].ends.a, b);
          put(borders()[b].ends.b, b);
        }
      }) {
  std::vector<Box> boxes;
  boxes.reserve(borders().size());
  for (const Border& border : borders()) {
    lines_.emplace_back(corners()[border.ends.a], corners()[border.ends.b]);
    boxes.push_back(padded(box_of(corners()[border.ends.a], corners()[border.ends.b]), 2 * tolerance));
  }
  index_ = BoxIndex(boxes);
  for (const Point corner : corners()) bounds_.add(corner);
}

double Terrain::least_factor() const {
  double least = 1;
  for (const Border& border : borders()) least = std::min({least, border.left, border.right});
  return least;
}

const std::vector<Index>& Terrain::borders_in(const Box& box) const {
  thread_local std::vector<Index> found;
  index_.overlapping(box, found);
  return found;
}

Spot Terrain::spot_near(Point point, double factor) const {
  Spot spot{point, no_index, no_index, factor};
  for (const Index b : borders_in({point, point})) {
    for (const Index corner : {borders()[b].ends.a, borders()[b].ends.b}) {
      if (distance(point, corners()[corner]) <= 1.5 * tolerance_) return corner_spot(corner);
    }
    if (const Point foot = lines_[b].nearest(point); distance(foot, point) <= tolerance_) spot = {foot, no_index, b};
  }
  return spot;
}

Spot Terrain::spot_at(Point point) const {
  Spot spot = spot_near(point, 1);
  spot.at = point;
  if (const std::optional<Spot> hit = spot.is_open() ? hit_leftwards(point) : std::nullopt) {
    const Border& border = borders()[hit->border];
    spot.factor = lines_[hit->border].direction.y > 0 ? border.right : border.left;
  }
  return spot;
}

// The ray runs just above its true height, so that it passes no corner.
std::optional<Spot> Terrain::hit_leftwards(Point point) const {
  for (double reach = bounds_.extent() / 256; bounds_.low.x < point.x; reach *= 4) {
    std::tuple<double, double, Index> first{point.x - reach, infinity, no_index};
    for (const Index b : borders_in({{point.x - reach, point.y}, point})) {
      Point low = corners()[borders()[b].ends.a];
      Point high = corners()[borders()[b].ends.b];
      if (low.y > high.y) std::swap(low, high);
      if (low.y > point.y || high.y <= point.y) continue;
      const double slope = (high.x - low.x) / (high.y - low.y);
      const double x = low.x + (point.y - low.y) * slope;
      if (x < point.x - tolerance_) first = std::max(first, {x, slope, b});
    }
    if (const auto [x, slope, border] = first; border != no_index) return Spot{{x, point.y}, no_index, border};
    if (point.x - reach < bounds_.low.x) break;
  }
  return std::nullopt;
}

Spokes Terrain::spokes(const Spot& spot) const {
  Spokes all;
  const auto add = [&](Index b, bool is_forwards) {
    const auto& [ends, left, right] = borders()[b];
    const Line& along = lines_[b];
    const double behind = along.along(spot.at);
    all.push_back(is_forwards ? Spoke{along.direction, along.length - behind, left, right}
                              : Spoke{-along.direction, behind, right, left});
  };
  if (spot.corner != no_index) {
    for (const Index b : at_corner_[spot.corner]) add(b, borders()[b].ends.a == spot.corner);
  } else if (spot.border != no_index) {
    add(spot.border, true);
    add(spot.border, false);
  }
  return all;
}

double Terrain::factor_leaving(const Spot& spot, Point way) const {
  if (spot.is_open()) return spot.factor;
  std::pair sector{infinity, infinity};  // the turn from the spoke on its right, and its factor
  double along = infinity;
  for (const Spoke& spoke : spokes(spot)) {
    if (runs_along(spoke, way)) along = std::min({along, spoke.left, spoke.right});
    sector = std::min(sector, {turn(spoke.direction, way), spoke.left});
  }
  return std::min(along, sector.second);
}

double Terrain::trace(const Spot& from, const Spot& to, Pieces& pieces) const {
  pieces.clear();
  const Line way(from.at, to.at);
  for (const Index b : borders_in(box_of(from.at, to.at))) {
    const auto [first, second] = borders()[b].ends;
    for (const Index corner : {first, second}) {
      if (at_corner_[corner][0] == b && corner != from.corner && corner != to.corner &&
          way.passes(corners()[corner], tolerance_))
        pieces.push_back({corner_spot(corner), 0});
    }
    if (way.separates(corners()[first], corners()[second], tolerance_) &&
        lines_[b].separates(from.at, to.at, tolerance_))
      pieces.push_back({{way.crossing(corners()[first], corners()[second]), no_index, b}, 0});
  }
  std::ranges::sort(pieces, {}, [&](const Piece& piece) { return way.along(piece.end.at); });
  pieces.push_back({to, 0});
  double sum = 0;
  const Spot* start = &from;
  for (Piece& piece : pieces) {
    const Point span = piece.end.at - start->at;
    // The two ends can disagree only within the tolerance, and then the dearer is safe. A piece too short to have a
    // direction is never forbidden.
    const Point heading = span == Point{} ? Point{tolerance_, 0} : span;
    piece.factor = std::max(factor_leaving(*start, heading), factor_leaving(piece.end, -heading));
    if (piece.factor == infinity && norm(span) <= 4 * tolerance_) piece.factor = 1;
    sum += piece.factor * norm(span);
    start = &piece.end;
  }
  return sum;
}

double Terrain::cost(const Spot& from, const Spot& to) const {
  Pieces pieces;
  return trace(from, to, pieces);
}

}  // namespace wsmt::zones
