// All that the search knows of the ground: the surface, and any barriers and existing lines. Places are the surface's.
#pragma once

#include "wsmt/core/lines.hpp"
#include "wsmt/geometry/segment_index.hpp"
#include "wsmt/models/terrain/ground/barriers.hpp"
#include "wsmt/models/terrain/ground/surface.hpp"

namespace wsmt::terrain {

struct ExistingLines {
  explicit ExistingLines(PlaneLines its_lines) : lines(std::move(its_lines)), index(lines.points, lines.segments) {}

  PlaneLines lines;
  SegmentIndex index;
};

struct Terrain {
  Surface surface;
  std::optional<Barriers> barriers{};
  const ExistingLines* existing = nullptr;

  [[nodiscard, gnu::always_inline]] Position position(Point at) const { return surface.position(at); }
  [[nodiscard]] Point in_plane(Point at) const { return surface.to_plane()(at); }
  /// It is off the rasters if the point is.
  [[nodiscard]] Point from_plane(Point point) const { return surface.to_plane().inverse(point); }
  /// The longer side of a cell, in the plane.
  [[nodiscard]] double cell() const { return surface.to_plane().affine().longest_step(); }
  /// Places this near to each other are the same.
  [[nodiscard]] double tolerance() const {
    return std::min(surface.nearness() / 4, barriers ? barriers->tolerance() / cell() / 2 : infinity);
  }

  [[nodiscard]] bool is_open(const Position& at) const {
    return surface.factor(at) < infinity && !(barriers && barriers->contains(at.in_plane));
  }
  /// Of a straight way; infinite if there is none.
  [[nodiscard]] double cost(const Position& from, const Position& to) const;
  [[nodiscard]] double cost(Point from, Point to) const { return cost(position(from), position(to)); }

  /// The nearest place on the existing lines.
  [[nodiscard]] Point tap_near(Point at) const { return from_plane(existing->index.nearest(in_plane(at)).to); }
};

}  // namespace wsmt::terrain
