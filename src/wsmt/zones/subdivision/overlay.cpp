#include "wsmt/zones/subdivision/overlay.hpp"

#include <optional>

#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/predicates.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/zones/subdivision/noding.hpp"

namespace wsmt::zones {
namespace {

/// The zone whose cost holds on some ground.
struct TopZone {
  Index layer = 0;
  double cost = 1;

  /// A line lies over the zones of earlier layers, and over those of its own that are no barriers.
  [[nodiscard]] bool is_under(const ZoneLine& line) const {
    return layer < line.layer || (layer == line.layer && cost < infinity);
  }
};

/// The distinct pieces of all rings and lines. The owners of a piece are zones, which crossing it enters or leaves, and
/// lines, which are numbered on from those.
class Arrangement {
 public:
  Arrangement(std::span<const Zone> zones, std::span<const ZoneLine> lines, Noding noding)
      : zones_(zones), lines_(lines), points_(std::move(noding.points)) {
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
    std::vector<std::pair<TopZone, TopZone>> costs(runs.size());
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
      for (const Edge e : runs[i]) {
        std::optional<Border> border = border_on(e, costs[i].first, costs[i].second);
        if (!border) continue;
        border->ends = {corner_of(e.a), corner_of(e.b)};
        all.borders.push_back(*border);
      }
    }
    return all;
  }

 private:
  [[nodiscard]] std::span<const Index> owners_of(std::size_t piece) const {
    return std::span(owners_).subspan(first_owners_[piece], first_owners_[piece + 1] - first_owners_[piece]);
  }
  [[nodiscard]] std::size_t number_of(Edge piece) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(ends_, ordered(piece)) - ends_.begin());
  }

  /// Nothing if the piece makes no difference.
  [[nodiscard]] std::optional<Border> border_on(Edge piece, TopZone left, TopZone right) const {
    Border border{piece, left.cost, right.cost, std::min(left.cost, right.cost), false};
    for (const Index owner : lines_.empty() ? std::span<const Index>() : owners_of(number_of(piece))) {
      if (owner < zones_.size()) continue;
      const ZoneLine& line = lines_[owner - zones_.size()];
      if (line.is_existing()) border.is_existing = true;
      if (!line.is_existing() && (left.is_under(line) || right.is_under(line)))
        border.along = std::min(border.along, line.cost);
    }
    const bool matters = border.is_existing || border.along < std::max(left.cost, right.cost);
    return matters && border.along < infinity ? std::optional(border) : std::nullopt;
  }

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

  /// Among the zones that are listed an odd number of times.
  [[nodiscard]] TopZone top_within(std::vector<Index>& crossed) const {
    std::ranges::sort(crossed);
    std::pair<Index, double> top{0, 0};
    for (auto first = crossed.begin(); first != crossed.end();) {
      const auto end = std::upper_bound(first, crossed.end(), *first);
      if ((end - first) % 2 == 1 && *first < zones_.size())
        top = std::max(top, {zones_[*first].layer, zones_[*first].cost});
      first = end;
    }
    return {top.first, top.second == 0 ? 1 : top.second};
  }

  /// On the left and on the right, by the pieces that a ray from its middle crosses.
  [[nodiscard]] std::pair<TopZone, TopZone> costs_beside(Edge piece) const {
    const Point span = points_[piece.b] - points_[piece.a];
    const Point middle = points_[piece.a] + 0.5 * span;
    const Point ray = std::abs(span.x) > std::abs(span.y) ? Point{0, 1} : Point{1, 0};
    std::vector<Index> near;
    index_.overlapping({middle, ray.x > 0 ? Point{infinity, middle.y} : Point{middle.x, infinity}}, near);
    std::vector<Index> crossed;
    const auto cross_over = [&](std::size_t other) {
      std::ranges::copy(owners_of(other), std::back_inserter(crossed));
    };
    for (const Index other : near) {
      const Point a = points_[ends_[other].a];
      const Point b = points_[ends_[other].b];
      const bool ends_left = cross(ray, b - middle) > 0;
      if (ends_[other] != ordered(piece) && (cross(ray, a - middle) > 0) != ends_left &&
          (orientation(a, b, middle) > 0) == ends_left)
        cross_over(other);
    }
    const TopZone ahead = top_within(crossed);
    cross_over(number_of(piece));
    const TopZone behind = top_within(crossed);
    return cross(span, ray) > 0 ? std::pair(ahead, behind) : std::pair(behind, ahead);
  }

  std::span<const Zone> zones_;
  std::span<const ZoneLine> lines_;
  std::vector<Point> points_;
  std::vector<Edge> ends_;  // sorted
  std::vector<std::size_t> first_owners_;
  std::vector<Index> owners_;
  BoxIndex index_;
};

}  // namespace

Overlay overlay_of(std::span<const Zone> zones, std::span<const ZoneLine> lines, double tolerance) {
  Noding noding(tolerance);
  for (Index z = 0; z < zones.size(); ++z) {
    for (const Ring& ring : zones[z].rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) noding.add_side(ring[i], ring[(i + 1) % ring.size()], z);
    }
  }
  for (Index l = 0; l < lines.size(); ++l) {
    const Polyline& points = lines[l].points;
    for (std::size_t i = 1; i < points.size(); ++i)
      noding.add_side(points[i - 1], points[i], static_cast<Index>(zones.size() + l));
  }
  noding.cut([&](Index owner, Index other, Point at) {
    if (owner == other && owner < zones.size())
      throw ZoneError("its border crosses itself at {place}", owner, no_index, at);
  });
  return Arrangement(zones, lines, std::move(noding)).overlay();
}

}  // namespace wsmt::zones
