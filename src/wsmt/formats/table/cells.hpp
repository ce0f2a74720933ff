// Cells that hold something other than a plain number.
#pragma once

#include "wsmt/formats/table/headings.hpp"
#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// Whether a cell is empty, or says so as R, pandas, databases and spreadsheets do.
bool is_missing(std::string_view cell);

/// An angle such as 53°15'53"N or 1.3° E, in degrees. A hemisphere must suit the axis, `Role::x` or `Role::y`.
std::optional<double> parse_angle(std::string_view cell, Role axis);

/// A geometry in well-known text.
struct WktPoints {
  /// In upper case, as POINT or LINESTRING.
  std::string type;
  /// Those of a POINT or a MULTIPOINT; otherwise none.
  std::vector<Point> points{};
  std::vector<std::optional<double>> heights{};
  /// The EPSG code that PostGIS puts first, or nothing.
  std::string srid{};
};

/// Whether a text has one of the words with which well-known text begins.
bool speaks_of_geometry(std::string_view text);

/// Nothing if the cell is no well-known text.
std::optional<WktPoints> parse_wkt(std::string_view cell);

}  // namespace wsmt
