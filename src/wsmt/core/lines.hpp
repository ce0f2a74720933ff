// Taking the lines of a layer to the plane of the terminals.
#pragma once

#include "wsmt/core/labels.hpp"
#include "wsmt/core/layer.hpp"

namespace wsmt {

/// Lines that share a vertex share its number.
struct PlaneLines {
  std::vector<Point> points{};
  /// In their order along each line. None has the length 0.
  std::vector<Edge> segments{};
  /// For each segment, its feature.
  std::vector<Index> features{};
  /// How far they may be from their true course, if they were converted.
  double stray = 0;
};

inline constexpr std::size_t most_segments = 10'000'000;

/// A segment is straight in the layer's own system, and a long one is followed closely. `extent` is that of the
/// terminals. Throws `InputError`, and adds to the remarks.
PlaneLines lines_in_plane(Layer& layer, const Labels& labels, double extent, std::vector<Remark>& remarks);

/// The lines that reach into a box, for a picture.
std::vector<Polyline> polylines_in(std::span<const Point> points, std::span<const Edge> segments, const Box& box);

}  // namespace wsmt
