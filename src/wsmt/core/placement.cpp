#include "wsmt/core/placement.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/date_line.hpp"
#include "wsmt/geometry/geos.hpp"
#include "wsmt/geometry/line.hpp"
#include "wsmt/geometry/touches.hpp"

namespace wsmt {
namespace {

/// How far a chord may stray from a side: as shares of the terminals' extent, and of its distance from a terminal.
constexpr double most_straying = 1e-4;
constexpr double least_straying = 2e-10;
constexpr double straying_near_terminals = 1e-3;
/// In metres. It holds as far as it is from a tenth of the most to all of that.
constexpr double usual_stray = 4;
/// What is left out round the antipode, to each side and as a share of a turn.
constexpr double far_side_share = 3.0 / 360;

bool is_finite(Point point) { return std::isfinite(point.x) && std::isfinite(point.y); }

Box shifted(const Box& box, double shift) { return {box.low + Point{shift, 0}, box.high + Point{shift, 0}}; }

/// Points along the rim of a box, and fewer inside.
std::vector<Point> samples_of(const Box& box) {
  constexpr int steps = 64;
  std::vector<Point> samples;
  for (int i = 0; i <= steps; ++i) {
    for (int k = 0; k <= steps; ++k) {
      if (i % steps != 0 && k % steps != 0 && (i % 8 != 0 || k % 8 != 0)) continue;
      samples.push_back(
          {std::lerp(box.low.x, box.high.x, 1.0 * i / steps), std::lerp(box.low.y, box.high.y, 1.0 * k / steps)});
    }
  }
  return samples;
}

std::array<double, 4> segment_key(Point a, Point b) {
  return std::min(std::array{a.x, a.y, b.x, b.y}, {b.x, b.y, a.x, a.y});
}

/// Any polygon that shares one of these must follow it as closely, or a gap would open.
std::set<std::array<double, 4>> close_segments(const std::vector<Patch>& patches) {
  std::set<std::array<double, 4>> segments;
  for (const Patch& patch : patches) {
    for (const Ring& ring : std::span(patch.polygon).first(patch.fit == Fit::close ? patch.polygon.size() : 0)) {
      for (std::size_t i = 0; i < ring.size(); ++i) segments.insert(segment_key(ring[i], ring[(i + 1) % ring.size()]));
    }
  }
  return segments;
}

Polygons polygons_of_patches(const std::vector<Patch>& patches) {
  Polygons polygons(patches.size());
  std::ranges::transform(patches, polygons.begin(), &Patch::polygon);
  return polygons;
}

std::vector<Patch> merged_patches(const std::vector<Patch>& patches) {
  std::vector<Patch> merged;
  for (Polygon& polygon : geos::merged(polygons_of_patches(patches)))
    merged.push_back({std::move(polygon), patches[0].origin, Fit::covering});
  return merged;
}

}  // namespace

void Placed::add(Patch piece, const Box& box) {
  const Box own = box_of_rings(piece.polygon);
  if (encloses(box, own)) return pieces.push_back(std::move(piece));
  clipped.push_back(piece.origin);
  if (!box.overlaps(own)) return;
  for (Polygon& part : geos::intersection(piece.polygon, polygon_of_box(box)))
    pieces.push_back({std::move(part), piece.origin, piece.fit});
}

Placement::Placement(Conversion conversion, std::vector<Point> terminals)
    : conversion_(std::move(conversion)),
      turn_(conversion_.is_identity() ? infinity : conversion_.source().turn()),
      terminals_(std::move(terminals)),
      bounds_(box_of_points(terminals_)),
      index_(conversion_.is_identity() ? BoxIndex() : BoxIndex::of_points(terminals_)) {}

bool Placement::holds_a_pole(const Box& box, double latitude) const {
  const auto& [crs, projection] = conversion_.chart();
  if (!projection && !crs.has_lonlats()) return false;
  const Point pole = projection ? projection->forward({0, latitude}) : crs.from_lonlat({0, latitude});
  return is_finite(pole) && padded(box, box.extent() / 8).overlaps({pole, pole});
}

Box Placement::source_box(const Box& box) const {
  if (conversion_.is_identity()) return box;
  const bool is_periodic = turn_ < infinity;
  const double middle = conversion_.from_plane(middle_of(bounds_)).x;
  Box source;
  for (const Point sample : samples_of(box)) {
    Point given = conversion_.from_plane(sample);
    // Far from its own ground, a map may give any point.
    const bool is_sound = is_finite(given) && distance(conversion_.to_plane(given), sample) < box.extent() / 16 + 1e3;
    if (!is_sound && !is_periodic) return whole_plane;
    if (is_periodic) given.x = middle + std::remainder(given.x - middle, turn_);
    if (is_sound && is_finite(given)) source.add(given);
  }
  const bool holds_north = holds_a_pole(box, 90);
  const bool holds_south = holds_a_pole(box, -90);
  if (!is_periodic && (holds_north || holds_south)) return whole_plane;
  if (source.low.x > source.high.x) return source;
  const Point margin = 0.125 * (source.high - source.low);
  source = {source.low - margin, source.high + margin};
  if (holds_north) source.high.y = infinity;
  if (holds_south) source.low.y = -infinity;
  if (holds_north || holds_south || source.high.x - source.low.x > turn_ / 2)
    source = {{-infinity, source.low.y}, {infinity, source.high.y}};
  return source;
}

std::vector<double> Placement::shifts_into(const Box& source, const Box& own) const {
  if (turn_ == infinity) return source.overlaps(own) ? std::vector{0.0} : std::vector<double>();
  std::vector<double> shifts;
  for (int turns = -3; turns <= 3; ++turns) {
    if (source.overlaps(shifted(own, turns * turn_))) shifts.push_back(turns * turn_);
  }
  return shifts;
}

// The antipode of a projection lies at infinity, and a polygon round it would be turned inside out.
std::optional<Box> Placement::far_side(const Box& source) const {
  if (!conversion_.chart().projection) return std::nullopt;
  constexpr double far = 1e12;
  constexpr double equator = 4e7;  // metres
  Point antipode = conversion_.from_plane({far, 0});
  if (!is_finite(antipode) || !(norm(conversion_.to_plane(antipode)) > far / 1e3)) return std::nullopt;
  const Crs& crs = conversion_.source();
  if (turn_ < infinity) antipode.x = middle_of(source).x + std::remainder(antipode.x - middle_of(source).x, turn_);
  Box box = padded({antipode, antipode}, far_side_share * (turn_ < infinity ? turn_ : equator / crs.unit));
  if (crs.holds_angles() && std::max(-box.low.y, box.high.y) > turn_ / 4)
    box = {box.low - Point{turn_, 0}, box.high + Point{turn_, 0}};
  return box.overlaps(source) ? std::optional(box) : std::nullopt;
}

std::vector<Patch> Placement::in_tile(const std::vector<Patch>& pieces, const Box& tile,
                                      const std::optional<Box>& left_out, Placed& placed) const {
  Placed inside;
  for (const Patch& piece : pieces) {
    const Box own = box_of_rings(piece.polygon);
    for (const double shift : shifts_into(tile, own)) {
      Polygons parts{piece.polygon};
      for (Ring& ring : parts[0]) shift_ring(ring, shift);
      if (shift != 0 && !encloses(tile, shifted(own, shift)) && !geos::is_valid(parts[0]))
        parts = geos::repaired(parts[0]);
      for (Polygon& part : parts) inside.add({std::move(part), piece.origin, piece.fit}, tile);
    }
  }
  if (!left_out) return std::move(inside.pieces);
  std::vector<Patch> rest;
  const Polygon hole = polygon_of_box(*left_out);
  for (Patch& piece : inside.pieces) {
    const bool is_touched =
        left_out->overlaps(box_of_rings(piece.polygon)) && !geos::intersection(piece.polygon, hole).empty();
    placed.lacks_far_side = placed.lacks_far_side || is_touched;
    for (Polygon& part : is_touched ? geos::difference(piece.polygon, {&hole, 1}) : Polygons{std::move(piece.polygon)})
      rest.push_back({std::move(part), piece.origin, piece.fit});
  }
  return rest;
}

bool Placement::is_near_enough(const Chord& chord, double stray) const {
  const double least = least_straying * std::max(bounds_.extent(), 1e3);
  if (stray <= least) return true;
  const double extent = std::max(bounds_.extent(), distance(0.5 * (chord.start + chord.end), middle_of(bounds_)));
  if (stray > std::clamp(usual_stray, most_straying / 10 * extent, most_straying * extent)) return false;
  const double reach = stray / straying_near_terminals;
  thread_local std::vector<Index> near;
  index_.overlapping(padded(box_of(chord.start, chord.end), reach), near);
  const Line line(chord.start, chord.end);
  return std::ranges::none_of(near, [&](Index t) {
    const Point at = terminals_[t];
    return distance(at, line.nearest(at)) < reach &&
           std::min(distance(at, chord.start), distance(at, chord.end)) > least;
  });
}

Polygon Placement::in_plane(const Patch& piece, Side erring, const Segments& close) const {
  const double unit = conversion_.chart().projection ? 1 : conversion_.chart().crs.unit;
  const double negligible = course_tolerance(unit * bounds_.extent()) / unit;
  const CurveFollower follower{[&](Point given) { return conversion_.to_plane(given); },
                               [&](const Chord& chord, double stray) { return is_near_enough(chord, stray); }};
  const CurveFollower close_follower{follower.map, [&](const Chord& chord, double stray) {
                                       const bool is_far =
                                           distance(chord.start, middle_of(bounds_)) > 4 * bounds_.extent();
                                       return (stray <= negligible || is_far) && is_near_enough(chord, stray);
                                     }};
  Polygon polygon;
  for (const Ring& given : piece.polygon) {
    std::vector<Chord> chords;
    Point start = follower.map(given[0]);
    for (std::size_t i = 0; i < given.size(); ++i) {
      const Point next = given[(i + 1) % given.size()];
      start = (close.contains(segment_key(given[i], next)) ? close_follower : follower)
                  .add_chords(given[i], next, start, chords);
    }
    Ring ring(chords.size());
    std::ranges::transform(chords, ring.begin(), &Chord::end);
    if (!std::ranges::all_of(ring, is_finite)) throw PlacementError(piece.origin);
    const bool is_inside_left = (signed_area(ring) > 0) == polygon.empty();
    ring.clear();
    for (const Chord& chord : chords) {
      ring.push_back(chord.start);
      const double height = is_inside_left == (erring == Side::inner) ? chord.left : -chord.right;
      // A triangle is twice as high as its arc.
      if (piece.fit == Fit::covering && std::abs(height) > 2 * negligible && chord.start != chord.end)
        ring.push_back(0.5 * (chord.start + chord.end) + height * perpendicular(wsmt::unit(chord.end - chord.start)));
    }
    polygon.push_back(std::move(ring));
  }
  return polygon;
}

// Round the whole Earth, the source is cut into two tiles at the far side. They overlap, so that no seam can leak.
Placement::Tiling Placement::tiling_of(Box source, Box all) const {
  const bool is_all_round = turn_ < infinity && source.high.x == infinity;
  all = padded(all, all.extent());
  source.low.y = std::max(source.low.y, all.low.y);
  source.high.y = std::min(source.high.y, all.high.y);
  double cut = conversion_.from_plane(middle_of(bounds_)).x + turn_ / 2;
  if (source.high.x == infinity) {
    source.low.x = is_all_round ? cut - turn_ / 2 : all.low.x;
    source.high.x = is_all_round ? cut + turn_ / 2 : all.high.x;
  }
  const std::optional<Box> left_out = far_side(source);
  std::vector<Box> tiles{source};
  if (is_all_round || left_out) {
    if (left_out) cut = middle_of(*left_out).x;
    const double overlap = (left_out ? left_out->high.y - left_out->low.y : far_side_share * turn_) / 6;
    tiles = {
        {{is_all_round ? cut - turn_ / 2 - overlap : source.low.x, source.low.y}, {cut + overlap, source.high.y}},
        {{cut - overlap, source.low.y}, {is_all_round ? cut + turn_ / 2 + overlap : source.high.x, source.high.y}}};
  }
  return {std::move(tiles), left_out};
}

std::vector<Point> Placement::terminals_near(const Box& tile) const {
  std::vector<Point> given(terminals_.size());
  std::ranges::transform(terminals_, given.begin(), [&](Point at) { return conversion_.from_plane(at); });
  std::erase_if(given, std::not_fn(is_finite));
  if (turn_ < infinity) {
    for (Point& at : given) at.x += turn_ * std::round((middle_of(tile).x - at.x) / turn_);
  }
  return given;
}

Placed Placement::converted(const std::vector<Patch>& pieces, const Box& box, Side erring) const {
  Placed placed;
  const Box source = source_box(box);
  Box all;
  for (const Patch& piece : pieces) {
    const Box own = box_of_rings(piece.polygon);
    const auto is_within = [&](double shift) { return encloses(source, shifted(own, shift)); };
    if (std::ranges::none_of(shifts_into(source, own), is_within)) placed.clipped.push_back(piece.origin);
    all = joint_box(all, own);
  }
  if (pieces.empty()) return placed;
  const auto [tiles, left_out] = tiling_of(source, all);
  for (const Box& tile : tiles) {
    std::vector<Patch> parts = in_tile(pieces, tile, left_out, placed);
    if (erring == Side::inner) parts = merged_patches(parts);  // or a shared side would open into a gap
    std::vector<Ring*> rings;
    for (Patch& part : parts) {
      for (Ring& ring : part.polygon) rings.push_back(&ring);
    }
    mark_touches(rings, terminals_near(tile));
    const Segments close = close_segments(parts);
    for (const Patch& part : parts) {
      for (Polygon& valid : geos::made_valid(in_plane(part, erring, close)))
        placed.add({std::move(valid), part.origin, part.fit}, box);
    }
  }
  return placed;
}

Placed Placement::placed(const std::vector<Patch>& pieces, const Box& box) const {
  if (!conversion_.is_identity()) return converted(pieces, box, Side::outer);
  Placed placed;
  for (const Patch& piece : pieces) placed.add(piece, box);
  return placed;
}

Placed Placement::outside(const std::vector<Patch>& pieces, const Box& box) const {
  const Placed inside = conversion_.is_identity() ? placed(pieces, box) : converted(pieces, box, Side::inner);
  Placed rest{.lacks_far_side = inside.lacks_far_side};
  for (Polygon& polygon : geos::difference(polygon_of_box(box), polygons_of_patches(inside.pieces)))
    rest.pieces.push_back({std::move(polygon), no_index, Fit::covering});
  return rest;
}

}  // namespace wsmt
