#include "wsmt/earth/geodesic.hpp"

#include <Eigen/Core>
#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

using Eigen::Vector3d;
using GeographicLib::Constants;

constexpr double longest_arc = 100e3;  // metres

/// A short geodesic is nearly a circular arc with the ellipsoid's curvature along its chord. That is much quicker than
/// the general solution.
double arc_length(const Vector3d& from, const Vector3d& to) {
  const double stretch = 1 / ((1 - Constants::WGS84_f()) * (1 - Constants::WGS84_f()));
  const Vector3d form{1, 1, stretch};  // of the ellipsoid's equation
  const Vector3d chord = to - from;
  const double length = chord.norm();
  if (length == 0) return 0;
  const double normals = form.cwiseProduct(from).norm() + form.cwiseProduct(to).norm();
  const double sine = chord.dot(form.cwiseProduct(chord)) / (length * normals);  // of half the arc's angle
  return length * (1 + sine * sine / 6 + 3 * sine * sine * sine * sine / 40);
}

}  // namespace

std::vector<double> geodesic_lengths(std::span<const Point> lonlats, std::span<const Edge> edges) {
  std::vector<Vector3d> in_space(lonlats.size());
  for_blocks(lonlats.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      Vector3d& at = in_space[v];
      GeographicLib::Geocentric::WGS84().Forward(lonlats[v].y, lonlats[v].x, 0, at.x(), at.y(), at.z());
    }
  });
  std::vector<double> lengths(edges.size());
  for_blocks(edges.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto [a, b] = ordered(edges[i]);
      lengths[i] = arc_length(in_space[a], in_space[b]);
      if (lengths[i] > longest_arc)
        GeographicLib::Geodesic::WGS84().Inverse(lonlats[a].y, lonlats[a].x, lonlats[b].y, lonlats[b].x, lengths[i]);
    }
  });
  return lengths;
}

}  // namespace wsmt
