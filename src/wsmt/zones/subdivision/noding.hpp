// Cutting segments wherever they touch or cross, so that they meet only at their ends.
#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "wsmt/zones/zone.hpp"

namespace wsmt::zones {

class Noding {
 public:
  struct Side {
    Edge ends;
    Index owner;
  };
  using OnCrossing = std::function<void(Index owner, Index other, Point at)>;

  /// Points this near to each other are the same, and this near to a segment are on it.
  explicit Noding(double tolerance, std::size_t most_points = most_zone_corners)
      : tolerance_(tolerance), most_points_(most_points) {}

  /// A new point, even if one is near.
  Index add_apart(Point point);
  Index add(Point point);
  void add_side(Point from, Point to, Index owner);

  /// Returns whether any side was cut. Throws `ZoneError` if there are too many crossings.
  bool cut(const OnCrossing& on_crossing = {});

  std::vector<Point> points;
  std::vector<Side> sides;

 private:
  [[nodiscard]] std::uint64_t cell_of(Point point) const;
  bool cut_once(const OnCrossing& on_crossing);

  double tolerance_;
  std::size_t most_points_;
  std::unordered_multimap<std::uint64_t, Index> cells_;
};

}  // namespace wsmt::zones
