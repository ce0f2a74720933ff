#include "wsmt/earth/stereographic.hpp"

#include <Eigen/Core>
#include <GeographicLib/Constants.hpp>

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

using Eigen::Vector3d;
using GeographicLib::Constants;
using GeographicLib::Math;

double eccentricity() { return std::sqrt(Constants::WGS84_f() * (2 - Constants::WGS84_f())); }

Point cosine_and_sine(double degrees) {
  Point both;
  Math::sincosd(degrees, both.y, both.x);
  return both;
}

/// The cosine and sine of the conformal latitude.
Point conformal_of(double latitude) {
  if (std::abs(latitude) == 90) return {0, latitude / 90};  // exactly, so that a pole is one point at any longitude
  return unit({1, Math::taupf(Math::tand(latitude), eccentricity())});
}

/// The radius of the conformal sphere that is true to scale at a latitude.
double radius_at(double latitude) {
  const double tangent = Math::tand(latitude);
  return Constants::WGS84_a() * std::hypot(1.0, Math::taupf(tangent, eccentricity())) /
         std::hypot(1.0, (1 - Constants::WGS84_f()) * tangent);
}

Vector3d direction_of(Point lonlat) {
  const Point across = cosine_and_sine(lonlat.x);
  const Point up = cosine_and_sine(lonlat.y);
  return {up.x * across.x, up.x * across.y, up.y};
}

/// The cosine of the angle to the farthest direction, or any figure under `enough` if it is.
double reach_from(const Vector3d& centre, std::span<const Vector3d> directions, double enough) {
  double least = 1;
  for (std::size_t i = 0; i < directions.size() && least >= enough; ++i)
    least = std::min(least, centre.dot(directions[i]));
  return least;
}

/// The best of evenly spread candidates, which lie on a Fibonacci spiral.
Vector3d least_far_direction(std::span<const Vector3d> directions) {
  constexpr int candidates = 1000;
  Vector3d best = Vector3d::UnitZ();
  double best_reach = -infinity;
  for (int i = 0; i < candidates; ++i) {
    const double latitude = std::asin((2.0 * i + 1) / candidates - 1) / Math::degree();
    const Vector3d candidate = direction_of({360 * std::numbers::phi * i, latitude});
    if (const double reach = reach_from(candidate, directions, best_reach); reach > best_reach)
      std::tie(best, best_reach) = std::pair(candidate, reach);
  }
  return best;
}

}  // namespace

Stereographic::Stereographic(Point centre)
    : centre_(centre), conformal_(conformal_of(centre.y)), diameter_(2 * radius_at(centre.y)) {}

Point Stereographic::forward(Point lonlat) const {
  const Point turn = cosine_and_sine(Math::AngDiff(centre_.x, lonlat.x));
  const Point latitude = conformal_of(lonlat.y);
  const Point in_meridian{latitude.x * turn.x, latitude.y};
  return diameter_ / (1 + dot(conformal_, in_meridian)) * Point{latitude.x * turn.y, cross(conformal_, in_meridian)};
}

Point Stereographic::reverse(Point plane) const {
  // The direction from the sphere's middle, to any scale: 2 x to the east, 2 y to the north, and this much upwards.
  const Point at = 1 / diameter_ * plane;
  const double up = 1 - dot(at, at);
  const Point equatorial{up * conformal_.x - 2 * at.y * conformal_.y, 2 * at.x};
  const double polar = up * conformal_.y + 2 * at.y * conformal_.x;
  return {Math::AngNormalize(centre_.x + Math::atan2d(equatorial.y, equatorial.x)),
          Math::atand(Math::tauf(polar / norm(equatorial), eccentricity()))};
}

double Stereographic::scale(Point plane) const {
  return diameter_ / (2 * radius_at(reverse(plane).y)) * (1 + dot(plane, plane) / (diameter_ * diameter_));
}

Point centre_of(std::span<const Point> lonlats) {
  std::vector<Vector3d> directions(lonlats.size());
  for_blocks(lonlats.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) directions[i] = direction_of(lonlats[i]);
  });
  // The middle of their box depends neither on their order nor on repeats.
  Vector3d low = Vector3d::Ones();
  Vector3d high = -low;
  for (const Vector3d& direction : directions) {
    low = low.cwiseMin(direction);
    high = high.cwiseMax(direction);
  }
  Vector3d centre = (low + high).normalized();
  if (!(reach_from(centre, directions, 0) > 0)) centre = least_far_direction(directions);
  const auto rounded = [](double degrees) { return std::round(1e6 * degrees) / 1e6 + 0.0; };
  return {rounded(Math::atan2d(centre.y(), centre.x())), rounded(Math::atan2d(centre.z(), centre.head<2>().norm()))};
}

}  // namespace wsmt
