#include "wsmt/models/zones/subdivision/overlay.hpp"

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/predicates.hpp"
#include "wsmt/models/zones/subdivision/noding.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::zones {
namespace {

/// The distinct pieces of all rings. Crossing one enters or leaves each of its owners.
class Arrangement {
 public:
  Arrangement(std::span<const Zone> zones, Noding noding) : zones_(zones), points_(std::move(noding.points)) {
    for (Noding::Side& side : noding.sides) side.ends = ordered(side.ends);
    std::ranges::sort(noding.sides, {}, &Noding::Side::ends);
    std::vector<Box> boxes;
    for (const auto& [ends, owner] : noding.sides) {
      if (ends_.empty() || ends_.back() != ends) {
        ends_.push_back(ends);
        first_owners_.push_back(owners_.size());
        boxes.push_back(box_of(points_[ends.a], points_[ends.b]));
      }
      owners_.push_back(owner);
    }
    first_owners_.push_back(owners_.size());
    index_ = BoxIndex(boxes);
  }

  Overlay overlay() && {
    const std::vector<std::vector<Edge>> runs = chains();
    std::vector<std::pair<double, double>> costs(runs.size());
    for_blocks(runs.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        costs[i] =
            costs_beside(std::ranges::max(runs[i], {}, [&](Edge e) { return distance(points_[e.a], points_[e.b]); }));
      }
    });
    Overlay all;
    std::vector<Index> numbers(points_.size(), no_index);
    const auto corner_of = [&](Index point) {
      if (numbers[point] == no_index) {
        numbers[point] = static_cast<Index>(all.corners.size());
        all.corners.push_back(points_[point]);
      }
      return numbers[point];
    };
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const auto [left, right] = costs[i];
      if (left == right) continue;
      for (const Edge e : runs[i]) all.borders.push_back({{corner_of(e.a), corner_of(e.b)}, left, right});
    }
    return all;
  }

 private:
  /// Runs of pieces, each from its start to its end, that nothing else meets. The costs beside a run do not change.
  [[nodiscard]] std::vector<std::vector<Edge>> chains() const {
    const Buckets<Index> at(points_.size(), [&](auto put) {
      for (Index piece = 0; piece < ends_.size(); ++piece) {
        put(ends_[piece].a, piece);
        put(ends_[piece].b, piece);
      }
    });
    std::vector<std::vector<Edge>> runs;
    std::vector<bool> is_taken(ends_.size());
    const auto follow = [&](Index point, bool is_forwards) {
      while (at[point].size() == 2 && !(is_taken[at[point][0]] && is_taken[at[point][1]])) {
        const Index piece = at[point][is_taken[at[point][0]] ? 1 : 0];
        const Index next = ends_[piece].a + ends_[piece].b - point;
        is_taken[piece] = true;
        runs.back().push_back(is_forwards ? Edge{point, next} : Edge{next, point});
        point = next;
      }
    };
    for (Index piece = 0; piece < ends_.size(); ++piece) {
      if (is_taken[piece]) continue;
      is_taken[piece] = true;
      runs.push_back({ends_[piece]});
      follow(ends_[piece].b, true);
      follow(ends_[piece].a, false);
    }
    return runs;
  }

  /// The cost that holds among the zones that are listed an odd number of times.
  [[nodiscard]] double cost_within(std::vector<Index>& crossed) const {
    std::ranges::sort(crossed);
    std::pair<Index, double> top{0, 0};
    for (auto first = crossed.begin(); first != crossed.end();) {
      const auto end = std::upper_bound(first, crossed.end(), *first);
      if ((end - first) % 2 == 1) top = std::max(top, {zones_[*first].layer, zones_[*first].cost});
      first = end;
    }
    return top.second == 0 ? 1 : top.second;
  }

  /// On the left and on the right, by the pieces that a ray from its middle crosses.
  [[nodiscard]] std::pair<double, double> costs_beside(Edge piece) const {
    const Point span = points_[piece.b] - points_[piece.a];
    const Point middle = points_[piece.a] + 0.5 * span;
    const Point ray = std::abs(span.x) > std::abs(span.y) ? Point{0, 1} : Point{1, 0};
    std::vector<Index> near;
    index_.overlapping({middle, ray.x > 0 ? Point{infinity, middle.y} : Point{middle.x, infinity}}, near);
    std::vector<Index> crossed;
    const auto cross_over = [&](std::size_t other) {
      crossed.insert(crossed.end(), owners_.data() + first_owners_[other], owners_.data() + first_owners_[other + 1]);
    };
    for (const Index other : near) {
      const Point a = points_[ends_[other].a];
      const Point b = points_[ends_[other].b];
      const bool ends_left = cross(ray, b - middle) > 0;
      if (ends_[other] != ordered(piece) && (cross(ray, a - middle) > 0) != ends_left &&
          (orientation(a, b, middle) > 0) == ends_left)
        cross_over(other);
    }
    const double ahead = cost_within(crossed);
    cross_over(static_cast<std::size_t>(std::ranges::lower_bound(ends_, ordered(piece)) - ends_.begin()));
    const double behind = cost_within(crossed);
    return cross(span, ray) > 0 ? std::pair(ahead, behind) : std::pair(behind, ahead);
  }

  std::span<const Zone> zones_;
  std::vector<Point> points_;
  std::vector<Edge> ends_;  // sorted
  std::vector<std::size_t> first_owners_;
  std::vector<Index> owners_;
  BoxIndex index_;
};

}  // namespace

Overlay overlay_of(std::span<const Zone> zones, double tolerance) {
  Noding noding(tolerance);
  for (Index z = 0; z < zones.size(); ++z) {
    for (const Ring& ring : zones[z].rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) noding.add_side(ring[i], ring[(i + 1) % ring.size()], z);
    }
  }
  noding.cut([](Index owner, Index other, Point at) {
    if (owner == other) throw ZoneError("its border crosses itself at {place}", owner, no_index, at);
  });
  return Arrangement(zones, std::move(noding)).overlay();
}

}  // namespace wsmt::zones
