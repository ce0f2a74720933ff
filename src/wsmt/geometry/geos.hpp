// Repairing, clipping and buffering polygons, by GEOS. Coordinates must be finite.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "wsmt/geometry/polygon.hpp"

namespace wsmt::geos {

class Error : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// As the OGC defines it, but a ring need not be closed.
bool is_valid(const Polygon& polygon);

/// What its outline goes round, less what its holes do. A hole outside it becomes a polygon, and what has no area goes.
Polygons repaired(const Polygon& polygon);
/// One that is valid stays as it is.
Polygons made_valid(Polygon polygon);

/// The centroid of polygons, valid or not, if it lies within one, and otherwise another point within. Of polygons
/// without area it is a corner, which they must have.
Point point_within(std::span<const Polygon> polygons);

/// Nothing unless it is well-known text. Other geometries have no polygons.
std::optional<Polygons> polygons_in_text(const std::string& text);

// The rest take valid polygons, and give valid ones.

Polygons merged(std::span<const Polygon> polygons);
Polygons intersection(const Polygon& one, const Polygon& other);
Polygons difference(const Polygon& polygon, std::span<const Polygon> others);
double area(std::span<const Polygon> polygons);

/// A right angle is rounded by so many chords, whose ends are at the distance. One may span 1.5 times its share.
Polygons buffer(const Polygon& polygon, double distance, int chords);
Polygons buffer_of_line(const std::vector<Point>& line, double distance, int chords);

}  // namespace wsmt::geos
