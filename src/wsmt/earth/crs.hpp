// Coordinate reference systems: what the two numbers of an input mean.
#pragma once

#include <string>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Crs {
  enum class Kind {
    plane,
    unknown,  // it has a name, but not one that tells
    degrees,
    grads,
    tsplib_degrees,  // latitude first
    tsplib_minutes,  // latitude first, each as degrees.minutes
    web_mercator,
    world_mercator,
    plate_carree,
  };

  /// `EPSG:N` where there is such a code, otherwise as the file gave it. A plain plane has none.
  std::string name;
  Kind kind = Kind::plane;

  /// Its distances are not those on the ground, so a tree needs a plane of its own.
  [[nodiscard]] bool needs_projecting() const { return kind >= Kind::degrees; }
  [[nodiscard]] bool holds_angles() const { return needs_projecting() && kind < Kind::web_mercator; }
  [[nodiscard]] bool is_tsplibs() const { return kind == Kind::tsplib_degrees || kind == Kind::tsplib_minutes; }

  /// To and from degrees of longitude (x) and latitude (y), if it `needs_projecting`.
  [[nodiscard]] Point to_lonlat(Point given) const;
  [[nodiscard]] Point from_lonlat(Point lonlat) const;
};

/// Takes a code such as EPSG:4326, an OGC URN or URL, WKT, or a PROJ string.
Crs crs_named(std::string_view name);

inline Crs wgs84() { return {"EPSG:4326", Crs::Kind::degrees}; }

/// Longitudes may run from 0 to 360 too.
inline bool is_on_globe(Point lonlat) { return std::abs(lonlat.x) <= 360 && std::abs(lonlat.y) <= 90; }

}  // namespace wsmt
