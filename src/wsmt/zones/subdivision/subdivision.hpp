// What it costs to go straight from one place to another.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/line.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/zones/subdivision/overlay.hpp"

namespace wsmt::zones {

/// A place that knows what it lies on: a corner, else a border, else open ground.
struct Location {
  Point at;
  Index corner = no_index;
  Index border = no_index;
  double factor = 1;  // of open ground

  [[nodiscard]] bool is_open() const { return corner == no_index && border == no_index; }
};

/// A border as seen from a location on it.
struct IncidentBorder {
  Point direction;
  double length;
  double left;
  double right;
  double along;
  bool is_existing = false;
};
using IncidentBorders = boost::container::small_vector<IncidentBorder, 4>;

/// A stretch of a straight way on which the cost does not change, and that passes no corner.
struct Piece {
  Location end;
  double factor;
};
using Pieces = boost::container::small_vector<Piece, 4>;

class Subdivision {
 public:
  /// What is within the tolerance of a corner or a border is on it.
  Subdivision(std::span<const Zone> zones, double tolerance, std::span<const ZoneLine> lines = {});

  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] const std::vector<Point>& corners() const { return overlay_.corners; }
  [[nodiscard]] const std::vector<Border>& borders() const { return overlay_.borders; }
  [[nodiscard]] const Line& line(Index border) const { return lines_[border]; }
  [[nodiscard]] Location corner_location(Index corner) const { return {overlay_.corners[corner], corner}; }
  [[nodiscard]] double least_factor() const;
  /// Whether any border is an existing line, and whether a location is on one.
  [[nodiscard]] bool has_existing() const { return has_existing_; }
  [[nodiscard]] bool is_on_existing(const Location& location) const;
  /// That of each connected set of borders.
  [[nodiscard]] std::vector<Index> leftmost_corners() const;
  /// At least those that touch the box. The list lasts until the thread's next question to any subdivision.
  [[nodiscard]] const std::vector<Index>& borders_in(const Box& box) const;

  /// The point is not moved.
  [[nodiscard]] Location locate(Point point) const;
  /// Quicker, for one who knows the factor if it is on open ground. The point is moved onto what it is near.
  [[nodiscard]] Location locate_near(Point point, double factor) const;
  /// Where a ray to the left first meets a border that it does not start on.
  [[nodiscard]] std::optional<Location> hit_leftwards(Point point) const;
  /// The factor of the ground that such a ray comes from.
  [[nodiscard]] double factor_before(const Location& hit) const;

  [[nodiscard]] IncidentBorders incident_borders(const Location& location) const;
  [[nodiscard]] bool runs_along(const IncidentBorder& incident, Point way) const {
    return dot(incident.direction, way) > 0 && std::abs(cross(incident.direction, way)) <= 2 * tolerance_;
  }
  /// The factor at the start of a way from a location.
  [[nodiscard]] double factor_leaving(const Location& location, Point way) const;

  /// Cuts a straight way into pieces, and returns its cost, which is infinite through a barrier.
  double trace(const Location& from, const Location& to, Pieces& pieces) const;
  [[nodiscard]] double cost(const Location& from, const Location& to) const;

 private:
  double tolerance_;
  Overlay overlay_;
  std::vector<Line> lines_;
  Buckets<Index> at_corner_;
  BoxIndex index_;
  Box bounds_;
  bool has_existing_;
};

}  // namespace wsmt::zones
