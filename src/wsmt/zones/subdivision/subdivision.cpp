#include "wsmt/zones/subdivision/subdivision.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {
namespace {

/// Grows from 0 to 4 with the angle from one vector counterclockwise to another.
double turn(Point from, Point to) {
  const double share = dot(from, to) / (std::abs(dot(from, to)) + std::abs(cross(from, to)));
  return cross(from, to) >= 0 ? 1 - share : 3 + share;
}

/// Where a level ray meets a border.
struct RayHit {
  double x;
  Index border = no_index;
  Edge upwards{no_index, no_index};
  double slope = 0;

  /// Near a corner that two borders share, rounding may put them in either order, but their slopes tell.
  [[nodiscard]] bool is_right_of(const RayHit& other) const {
    if (upwards.a == other.upwards.a) return slope > other.slope;
    return upwards.b == other.upwards.b ? slope < other.slope : x > other.x;
  }
};

}  // namespace

Subdivision::Subdivision(std::span<const Zone> zones, double tolerance, std::span<const ZoneLine> lines)
    : tolerance_(tolerance),
      overlay_(overlay_of(zones, lines, tolerance)),
      at_corner_(corners().size(),
                 [&](auto put) {
                   for (Index b = 0; b < borders().size(); ++b) {
                     put(borders()[b].ends.a, b);
                     put(borders()[b].ends.b, b);
                   }
                 }),
      has_existing_(std::ranges::any_of(borders(), &Border::is_existing)) {
  std::vector<Box> boxes;
  boxes.reserve(borders().size());
  for (const Border& border : borders()) {
    lines_.emplace_back(corners()[border.ends.a], corners()[border.ends.b]);
    boxes.push_back(padded(box_of(corners()[border.ends.a], corners()[border.ends.b]), 2 * tolerance));
  }
  index_ = BoxIndex(boxes);
  for (const Point corner : corners()) bounds_.add(corner);
}

double Subdivision::least_factor() const {
  double least = 1;
  for (const Border& border : borders()) least = std::min(least, border.along);
  return least;
}

bool Subdivision::is_on_existing(const Location& location) const {
  const auto is_existing = [&](Index border) { return borders()[border].is_existing; };
  if (!has_existing_ || location.is_open()) return false;
  return location.corner != no_index ? std::ranges::any_of(at_corner_[location.corner], is_existing)
                                     : is_existing(location.border);
}

std::vector<Index> Subdivision::leftmost_corners() const {
  DisjointSets sets(corners().size());
  for (const Border& border : borders()) sets.unite(border.ends.a, border.ends.b);
  std::vector<Index> leftmost(corners().size(), no_index);
  for (Index c = 0; c < corners().size(); ++c) {
    Index& best = leftmost[sets.find(c)];
    if (best == no_index || corners()[c].x < corners()[best].x) best = c;
  }
  std::erase(leftmost, no_index);
  return leftmost;
}

const std::vector<Index>& Subdivision::borders_in(const Box& box) const {
  thread_local std::vector<Index> found;
  index_.overlapping(box, found);
  return found;
}

Location Subdivision::locate_near(Point point, double factor) const {
  Location location{point, no_index, no_index, factor};
  std::pair nearest{1.5 * tolerance_, no_index};  // two corners may both be that near
  for (const Index b : borders_in({point, point})) {
    for (const Index corner : {borders()[b].ends.a, borders()[b].ends.b})
      nearest = std::min(nearest, {distance(point, corners()[corner]), corner});
    if (const Point foot = lines_[b].nearest(point); distance(foot, point) <= tolerance_)
      location = {foot, no_index, b};
  }
  return nearest.second == no_index ? location : corner_location(nearest.second);
}

Location Subdivision::locate(Point point) const {
  Location location = locate_near(point, 1);
  location.at = point;
  if (const std::optional<Location> hit = location.is_open() ? hit_leftwards(point) : std::nullopt)
    location.factor = factor_before(*hit);
  return location;
}

double Subdivision::factor_before(const Location& hit) const {
  return lines_[hit.border].direction.y > 0 ? borders()[hit.border].right : borders()[hit.border].left;
}

// The ray runs just above its true height, so that it passes no corner.
std::optional<Location> Subdivision::hit_leftwards(Point point) const {
  for (double reach = bounds_.extent() / 256; bounds_.low.x < point.x; reach *= 4) {
    RayHit first{point.x - reach};
    for (const Index b : borders_in({{point.x - reach, point.y}, point})) {
      Edge ends = borders()[b].ends;
      if (corners()[ends.a].y > corners()[ends.b].y) std::swap(ends.a, ends.b);
      const Point low = corners()[ends.a];
      const Point high = corners()[ends.b];
      if (low.y > point.y || high.y <= point.y) continue;
      const double slope = (high.x - low.x) / (high.y - low.y);
      const RayHit hit{low.x + (point.y - low.y) * slope, b, ends, slope};
      if (hit.x < point.x - tolerance_ && hit.is_right_of(first)) first = hit;
    }
    if (first.border != no_index) return Location{{first.x, point.y}, no_index, first.border};
    if (point.x - reach < bounds_.low.x) break;
  }
  return std::nullopt;
}

IncidentBorders Subdivision::incident_borders(const Location& location) const {
  IncidentBorders all;
  const auto add = [&](Index b, bool is_forwards) {
    const auto& [ends, left, right, along, is_existing] = borders()[b];
    const Line& line = lines_[b];
    const double behind = line.along(location.at);
    all.push_back(is_forwards ? IncidentBorder{line.direction, line.length - behind, left, right, along, is_existing}
                              : IncidentBorder{-line.direction, behind, right, left, along, is_existing});
  };
  if (location.corner != no_index) {
    for (const Index b : at_corner_[location.corner]) add(b, borders()[b].ends.a == location.corner);
  } else if (location.border != no_index) {
    add(location.border, true);
    add(location.border, false);
  }
  return all;
}

double Subdivision::factor_leaving(const Location& location, Point way) const {
  if (location.is_open()) return location.factor;
  std::pair sector{infinity, infinity};  // the turn from the incident border on its right, and its factor
  double along = infinity;
  for (const IncidentBorder& incident : incident_borders(location)) {
    if (runs_along(incident, way)) along = std::min(along, incident.along);
    sector = std::min(sector, {turn(incident.direction, way), incident.left});
  }
  return std::min(along, sector.second);
}

double Subdivision::trace(const Location& from, const Location& to, Pieces& pieces) const {
  pieces.clear();
  const Line way(from.at, to.at);
  for (const Index b : borders_in(box_of(from.at, to.at))) {
    const auto [first, second] = borders()[b].ends;
    for (const Index corner : {first, second}) {
      if (at_corner_[corner][0] == b && corner != from.corner && corner != to.corner &&
          way.passes(corners()[corner], tolerance_))
        pieces.push_back({corner_location(corner), 0});
    }
    if (way.separates(corners()[first], corners()[second], tolerance_) &&
        lines_[b].separates(from.at, to.at, tolerance_))
      pieces.push_back({{way.crossing(corners()[first], corners()[second]), no_index, b}, 0});
  }
  std::ranges::sort(pieces, {}, [&](const Piece& piece) { return way.along(piece.end.at); });
  pieces.push_back({to, 0});
  double sum = 0;
  const Location* start = &from;
  for (Piece& piece : pieces) {
    const Point span = piece.end.at - start->at;
    // The two ends can disagree only within the tolerance, and then the more expensive is safe. A piece too short to
    // have a direction is never forbidden.
    const Point heading = span == Point{} ? Point{tolerance_, 0} : span;
    piece.factor = std::max(factor_leaving(*start, heading), factor_leaving(piece.end, -heading));
    if (piece.factor == infinity && norm(span) <= 4 * tolerance_) piece.factor = 1;
    sum += piece.factor * norm(span);
    start = &piece.end;
  }
  return sum;
}

double Subdivision::cost(const Location& from, const Location& to) const {
  Pieces pieces;
  return trace(from, to, pieces);
}

}  // namespace wsmt::zones
