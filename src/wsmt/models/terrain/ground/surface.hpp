// The heights and the costs in a window, and what a straight way over them comes to.
//
// Places are columns and rows of that window, which belongs to the raster of costs if there is one. So the borders of
// its cells are straight and have whole numbers, in whatever system it is.
#pragma once

#include "wsmt/models/terrain/ground/reading.hpp"
#include "wsmt/models/terrain/ground/warp.hpp"

namespace wsmt::terrain {

/// At least one of the two is there.
struct Sources {
  std::optional<Source> costs{};
  std::optional<Source> heights{};
  double scale_of_heights = 1;
  /// As a ratio.
  double critical_slope = infinity;
  /// How far a straight edge may be from its course among the cells, in the unit of the plane.
  double course_tolerance = 0;

  /// The one whose cells give the places.
  [[nodiscard]] const Source& first() const { return costs ? *costs : heights.value(); }
};

/// A place, with what pricing needs to know of it.
struct Position {
  Point at;
  Point in_plane;
  /// Among the cells of the heights.
  Point in_heights;
  bool is_on_rasters = false;
  /// It means nothing where there is no data; see `Surface::height`.
  double height = 0;
};

/// Of each raster's window.
inline constexpr std::size_t most_cells = 64'000'000;

class Surface {
 public:
  /// Throws `InputError`. The sources must outlive it.
  Surface(const Sources& sources, const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor);

  [[nodiscard]] Point size() const { return size_; }
  [[nodiscard]] const Warp& to_plane() const { return to_plane_; }
  [[nodiscard]] Box box_in_plane() const;
  /// How many cells of the heights lie along one of the window.
  [[nodiscard]] double fineness_of_heights() const { return to_heights_.affine().longest_step(); }
  /// What is this near to a border is on it.
  [[nodiscard]] double nearness() const { return nearness_; }

  [[nodiscard]] bool has_costs() const { return !costs_.cells.empty(); }
  [[nodiscard]] bool has_heights() const { return sources_.heights.has_value(); }
  [[nodiscard]] bool has_formula() const { return formula_ != nullptr; }
  [[nodiscard]] bool has_critical_slope() const { return steepness_ > 0; }
  /// Whether the cost changes abruptly anywhere.
  [[nodiscard]] bool has_borders() const { return has_costs() || has_gaps_; }
  /// No way costs less for its length in the plane.
  [[nodiscard]] double least_factor() const { return costs_.least; }

  [[nodiscard]] Position position(Point at) const;
  /// That of the cheapest cell there, or infinity if no way leads on from it.
  [[nodiscard]] double factor(const Position& position) const;
  /// NaN where there is none.
  [[nodiscard]] double height(const Position& position) const;
  /// Whether the heights, or else the costs, are what a position lacks.
  [[nodiscard]] bool lacks_height(const Position& position) const {
    return has_heights() && std::isnan(height(position));
  }

  /// Into how many equal pieces a way must be cut for each to be straight in the plane too.
  [[nodiscard]] int pieces(Point from, Point to) const {
    return longest_straight_ == infinity ? 1 : 1 + static_cast<int>(distance(from, to) / longest_straight_);
  }
  /// For one such piece. A free cell costs next to nothing here, so that of two free ways the shorter wins.
  [[nodiscard]] double cost(const Position& from, const Position& to) const;
  /// No way between the two costs less: an even climb is the cheapest, since the cost is convex in the gradient.
  [[nodiscard]] double lower_bound(const Position& from, const Position& to) const {
    const Point way = to.in_plane - from.in_plane;
    const double rise = (to.height - from.height) * (to.height - from.height);
    return costs_.least * std::sqrt(dot(way, way) + rise) *
           (rise * steepness_ > 0 ? 1 + steepness_ * rise / dot(way, way) : 1);
  }
  /// The length on the surface and the true cost, for a piece whose length on the map is `run`.
  [[nodiscard]] Totals totals(const Position& from, const Position& to, double run) const;
  /// The places on a way where the cell's cost changes.
  void add_changes(Point from, Point to, std::vector<Point>& changes) const;

 private:
  struct Way;
  enum class Relief { none, cells, formula };

  void place_heights(const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor);
  [[nodiscard]] double factor_within(Point at, Point in_heights) const;
  /// Those just beside a place, counterclockwise.
  [[nodiscard]] std::array<double, 4> factors_round(Point at, Point in_heights) const;
  [[nodiscard]] double factor_among_gaps(Point at, Point in_heights) const;
  [[nodiscard]] double factor_at(Point at, Point in_heights) const;
  [[nodiscard]] bool is_shut_corner(Point at, Point in_heights) const;
  [[nodiscard]] Totals over_formula(const Way& way, double from, double to, std::array<double, 3> heights,
                                    int halvings) const;
  template <Relief relief, bool is_exact>
  [[nodiscard]] Totals along(const Way& way) const;
  template <bool is_exact>
  [[nodiscard]] Totals along(const Position& from, const Position& to, double run) const;

  const Sources& sources_;
  Point size_;
  Warp to_plane_;
  Costs costs_;
  Warp to_heights_;
  Point size_of_heights_{infinity, infinity};
  Heights heights_;
  /// It takes a place among the cells of the heights.
  std::function<double(Point)> formula_;
  bool has_gaps_ = false;
  /// The weight of a gradient's square in the cost.
  double steepness_;
  double nearness_;
  double longest_straight_;
};

[[gnu::always_inline]] inline Position Surface::position(Point at) const {
  const auto is_within = [margin = nearness_ / 2](Point p, Point size) {
    return p.x >= -margin && p.y >= -margin && p.x <= size.x + margin && p.y <= size.y + margin;
  };
  if (!has_heights()) return {at, to_plane_(at), at, is_within(at, size_)};
  const Point in_heights = to_heights_(at);
  if (!is_within(at, size_) || !is_within(in_heights, size_of_heights_)) return {at, to_plane_(at), in_heights};
  return {at, to_plane_(at), in_heights, true,
          has_formula() ? formula_(in_heights) : Patch(heights_.cells, in_heights).height()};
}

}  // namespace wsmt::terrain
