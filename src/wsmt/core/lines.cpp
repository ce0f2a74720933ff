#include "wsmt/core/lines.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/systems.hpp"
#include "wsmt/geometry/chords.hpp"

namespace wsmt {
namespace {

/// A shorter segment strays by less than the finest tolerance, up to a latitude of 85 degrees.
constexpr double metres_always_straight = 60;

class LinePlacer {
 public:
  LinePlacer(Conversion conversion, const Labels& labels, double extent)
      : conversion_(std::move(conversion)),
        turn_(conversion_.is_identity() ? infinity : conversion_.source().turn()),
        metre_(metre_in_plane(labels)),
        tolerance_(metre_ * course_tolerance(extent / metre_)) {}

  void add(Polyline& line, Index feature, const SourceLocation& location) {
    if (!conversion_.is_identity() && conversion_.source().holds_angles())
      keep_on_globe(line, conversion_.source(), location);
    for (std::size_t i = 0; i < line.size(); ++i) {
      const Point at = conversion_.to_plane(line[i]);
      if (i > 0 && !conversion_.is_identity() && distance(lines_.points.back(), at) > metres_always_straight * metre_)
        add_course(line[i - 1], line[i], feature);
      if (i > 0) add_segment(at, feature);
      if (i == 0) lines_.points.push_back(at);
    }
    if (lines_.segments.size() > most_segments)
      throw InputError(
          location,
          fmt::format("more segments than the limit of {}; clip the layer, as with ogr2ogr -spat", most_segments));
  }

  /// The number of segments that have no place in the plane.
  [[nodiscard]] std::size_t lost() const { return lost_; }

  PlaneLines finish() && {
    std::vector<bool> is_used(lines_.points.size());
    for (const auto [a, b] : lines_.segments) is_used[a] = is_used[b] = true;
    std::vector<Point> used;
    std::vector<Index> numbers(is_used.size());
    for (Index v = 0; v < is_used.size(); ++v) {
      numbers[v] = static_cast<Index>(used.size());
      if (is_used[v]) used.push_back(lines_.points[v]);
    }
    std::vector<Index> first = first_at_same_spot(used);
    lines_.points.clear();
    for (Index v = 0; v < used.size(); ++v) {
      const bool is_new = first[v] == v;
      first[v] = is_new ? static_cast<Index>(lines_.points.size()) : first[first[v]];
      if (is_new) lines_.points.push_back(used[v]);
    }
    for (Edge& segment : lines_.segments) segment = {first[numbers[segment.a]], first[numbers[segment.b]]};
    lines_.stray = conversion_.is_identity() ? 0 : tolerance_;
    return std::move(lines_);
  }

 private:
  void add_segment(Point to, Index feature) {
    const Point from = lines_.points.back();
    if (to == from) return;
    const auto last = static_cast<Index>(lines_.points.size());
    lines_.points.push_back(to);
    if (!(norm(from) + norm(to) < 4 * tolerance::largest_magnitude)) {
      ++lost_;
      return;
    }
    lines_.segments.push_back({last - 1, last});
    lines_.features.push_back(feature);
  }

  /// Adds the points between the ends. Far from the terminals the plane is stretched, and the tolerance with it.
  void add_course(Point from, Point to, Index feature) {
    if (turn_ < infinity && std::abs(to.x - from.x) > turn_ / 2) to.x = from.x + std::remainder(to.x - from.x, turn_);
    const auto& projection = conversion_.chart().projection;
    const CurveFollower follower{[&](Point given) { return conversion_.to_plane(given); },
                                 [&](const Chord& chord, double stray) {
                                   const double scale = projection ? projection->scale(chord.start) : 1;
                                   return stray <= tolerance_ * scale * scale;
                                 }};
    std::vector<Chord> chords;
    follower.add_chords(from, to, lines_.points.back(), chords);
    for (std::size_t i = 1; i < chords.size(); ++i) add_segment(chords[i].start, feature);
  }

  Conversion conversion_;
  double turn_;
  double metre_;
  double tolerance_;
  PlaneLines lines_;
  std::size_t lost_ = 0;
};

}  // namespace

PlaneLines lines_in_plane(Layer& layer, const Labels& labels, double extent, std::vector<Remark>& remarks) {
  Box box;
  for (const Feature& feature : layer.features) box = joint_box(box, box_of_rings(feature.lines));
  const Chart* const chart = labels.chart.get();
  Conversion conversion =
      conversion_to(chart, system_of_layer(layer.crs, layer.is_plain_geojson, box, chart), layer.file, "lines");
  warn_of_datum(conversion, layer.file, remarks);
  LinePlacer placer(std::move(conversion), labels, extent);
  for (Index f = 0; f < layer.features.size(); ++f) {
    Feature& feature = layer.features[f];
    require_usable_coordinates(feature.lines, feature.location);
    for (Polyline& line : feature.lines) placer.add(line, f, feature.location);
  }
  if (placer.lost() > 0) {
    remarks.push_back(
        {Remark::Kind::warning,
         {layer.file},
         fmt::format("segments that have no place in the system of the points are left out: {}", placer.lost())});
  }
  return std::move(placer).finish();
}

std::vector<Polyline> polylines_in(std::span<const Point> points, std::span<const Edge> segments, const Box& box) {
  std::vector<Polyline> polylines;
  Index last = no_index;
  for (const auto [a, b] : segments) {
    if (!box.overlaps(box_of(points[a], points[b]))) continue;
    if (a != last) polylines.push_back({points[a]});
    polylines.back().push_back(points[last = b]);
  }
  return polylines;
}

}  // namespace wsmt
