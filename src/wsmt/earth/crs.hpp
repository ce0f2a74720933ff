// Coordinate reference systems: what the two numbers of an input mean.
#pragma once

#include <memory>
#include <string>

#include "wsmt/earth/proj.hpp"

namespace wsmt {

struct Crs {
  enum class Kind {
    plane,
    unknown,  // it has a name, but not one that tells
    degrees,
    other_angles,
    tsplib_degrees,  // latitude first
    tsplib_minutes,  // latitude first, each as degrees.minutes
    web_mercator,
    world_mercator,
    plate_carree,
    other_map,  // a plane that the user wants measured on the Earth
  };

  /// `EPSG:N` where there is such a code, otherwise as the file gave it. A plain plane has none.
  std::string name;
  Kind kind = Kind::plane;
  /// In degrees if it holds angles, and otherwise in metres.
  double unit = 1;
  /// For a projected system that has been `examined`: the geographic one under it, and the way there.
  std::shared_ptr<const Crs> base{};
  std::shared_ptr<const proj::Transformation> to_base{};

  /// Its distances are not those on the ground, so a tree needs a plane of its own.
  [[nodiscard]] bool needs_projecting() const { return kind >= Kind::degrees; }
  [[nodiscard]] bool holds_angles() const { return needs_projecting() && kind < Kind::web_mercator; }
  [[nodiscard]] bool is_tsplibs() const { return kind == Kind::tsplib_degrees || kind == Kind::tsplib_minutes; }

  [[nodiscard]] bool has_lonlats() const { return needs_projecting() || base; }
  /// How much x grows once round the Earth; infinity if it does not grow evenly.
  [[nodiscard]] double turn() const;
  /// The system whose datum and prime meridian its longitudes and latitudes have.
  [[nodiscard]] Crs geographic() const;

  /// To and from degrees of longitude (x) and latitude (y), if it `has_lonlats`.
  [[nodiscard]] Point to_lonlat(Point given) const;
  [[nodiscard]] Point from_lonlat(Point lonlat) const;
};

/// Takes a code such as EPSG:4326, an OGC URN or URL, WKT, or a PROJ string. It goes by the name alone.
Crs crs_named(std::string_view name);

/// The same system with what PROJ knows of it, unless its code says all. Without PROJ it stays as it is.
Crs examined(Crs crs);

/// The least and the greatest length on a map for a length of 1 on the ground, over all directions.
struct Scales {
  double least = infinity;
  double greatest = 0;
};

/// At a point of a system that has a base, with its unit taken as metres. They are the defaults off the map.
Scales scales_at(const Crs& crs, Point point);

inline Crs wgs84() { return {"EPSG:4326", Crs::Kind::degrees}; }

/// Longitudes may run from 0 to 360 too.
inline bool is_on_globe(Point lonlat) { return std::abs(lonlat.x) <= 360 && std::abs(lonlat.y) <= 90; }

}  // namespace wsmt
