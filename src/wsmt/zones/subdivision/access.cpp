#include "wsmt/zones/subdivision/access.hpp"

#include <cassert>
#include <map>

#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::zones {
namespace {

/// So many of the parts with the most terminals are tried as the open ground, beside the outermost.
constexpr std::size_t most_candidates = 3;

/// The connected parts of what is no barrier. One can go along every border, and from the leftmost corner of some to
/// the next on their left. Existing lines join their parts. A part is numbered by one of its corners.
class GroundParts {
 public:
  explicit GroundParts(const Subdivision& subdivision)
      : subdivision_(subdivision), sets_(subdivision.corners().size() + 1) {
    for (const Border& border : subdivision.borders()) {
      sets_.unite(border.ends.a, border.ends.b);
      if (!border.is_existing) continue;
      if (existing_ == no_index) existing_ = border.ends.a;
      sets_.unite(existing_, border.ends.a);
    }
    for (const Index corner : subdivision.leftmost_corners()) {
      if (const Index part = left_of(subdivision.corners()[corner]); part != no_index) sets_.unite(corner, part);
    }
  }

  Index outermost() { return sets_.find(static_cast<Index>(subdivision_.corners().size())); }
  /// There must be some.
  Index of_existing() { return sets_.find(existing_); }
  Index of_border(Index border) { return sets_.find(subdivision_.borders()[border].ends.a); }

  /// `no_index` inside a barrier.
  Index at(Point point) {
    const Location location = subdivision_.locate_near(point, 1);
    if (location.corner != no_index) return sets_.find(location.corner);
    return location.border != no_index ? of_border(location.border) : left_of(point);
  }

 private:
  Index left_of(Point point) {
    const std::optional<Location> hit = subdivision_.hit_leftwards(point);
    if (!hit) return outermost();
    return subdivision_.factor_before(*hit) < infinity ? of_border(hit->border) : no_index;
  }

  const Subdivision& subdivision_;
  DisjointSets sets_;
  Index existing_ = no_index;
};

/// The borders between barriers and one part, or with `no_index`, any part.
class BarrierBorders {
 public:
  BarrierBorders(const Subdivision& subdivision, GroundParts& parts, Index part) : subdivision_(subdivision) {
    std::vector<Box> boxes;
    for (Index b = 0; b < subdivision.borders().size(); ++b) {
      const auto& [ends, left, right, along, is_existing] = subdivision.borders()[b];
      if (std::max(left, right) < infinity || (part != no_index && parts.of_border(b) != part)) continue;
      borders_.push_back(b);
      boxes.push_back(box_of(subdivision.corners()[ends.a], subdivision.corners()[ends.b]));
    }
    index_ = BoxIndex(boxes);
  }

  [[nodiscard]] Location nearest(Point point) const {
    assert(!borders_.empty());
    const auto foot = [&](Index i) { return subdivision_.line(borders_[i]).nearest(point); };
    std::vector<Index> near;
    index_.nearest(point, 1, near);
    index_.overlapping(padded({point, point}, distance(point, foot(near[0])) + subdivision_.tolerance()), near);
    // Ties go by the place, which does not depend on the order of the zones.
    const Index best =
        std::ranges::min(near, {}, [&](Index i) { return std::tuple(distance(point, foot(i)), foot(i).x, foot(i).y); });
    const Location snapped = subdivision_.locate_near(foot(best), 1);
    return {snapped.corner != no_index ? snapped.at : foot(best), no_index, borders_[best]};
  }

 private:
  const Subdivision& subdivision_;
  std::vector<Index> borders_;
  BoxIndex index_;
};

/// Those with the most votes first, and of equals the outermost.
std::vector<Index> ranked_parts(std::span<const Index> votes, Index outermost) {
  std::map<Index, std::size_t> counts;
  for (const Index part : votes) counts[part] += part == no_index ? 0 : 1;
  counts.erase(no_index);
  std::vector<Index> parts;
  parts.reserve(counts.size());
  for (const auto& entry : counts) parts.push_back(entry.first);
  std::ranges::stable_sort(parts, std::greater(),
                           [&](Index part) { return std::pair(counts[part], part == outermost); });
  return parts;
}

/// The parts that may be the open ground. `own` is that of each terminal.
std::vector<Index> candidate_parts(const Subdivision& subdivision, GroundParts& parts, std::span<const Point> terminals,
                                   const std::vector<Index>& own, bool joins_all) {
  if (subdivision.has_existing()) return {parts.of_existing()};
  std::vector<Index> votes = own;
  if (joins_all || std::ranges::count(own, no_index) == std::ssize(own)) {
    const BarrierBorders any(subdivision, parts, no_index);
    for (Index t = 0; t < terminals.size(); ++t)
      votes[t] = own[t] != no_index ? own[t] : parts.of_border(any.nearest(terminals[t]).border);
  }
  std::vector<Index> candidates = ranked_parts(votes, parts.outermost());
  candidates.resize(std::min(candidates.size(), joins_all ? most_candidates : 1));
  if (joins_all && candidates.size() > 1 && std::ranges::count(candidates, parts.outermost()) == 0)
    candidates.push_back(parts.outermost());
  return candidates;
}

}  // namespace

std::vector<CutOff> cut_off_terminals(const Subdivision& subdivision, std::span<const Point> terminals,
                                      bool joins_all) {
  GroundParts parts(subdivision);
  std::vector<Index> own(terminals.size());
  std::ranges::transform(terminals, own.begin(), [&](Point at) { return parts.at(at); });
  const Index first = subdivision.has_existing() ? parts.of_existing() : own[0];
  if (first != no_index && std::ranges::count(own, first) == std::ssize(own)) return {};

  std::pair<double, std::vector<CutOff>> best{infinity, {}};
  for (const Index part : candidate_parts(subdivision, parts, terminals, own, joins_all)) {
    const BarrierBorders borders(subdivision, parts, part);
    std::pair<double, std::vector<CutOff>> ways{0, {}};
    for (Index t = 0; t < terminals.size() && ways.first < best.first; ++t) {
      if (own[t] == part) continue;
      ways.second.push_back({t, own[t] == no_index, borders.nearest(terminals[t]).at});
      ways.first += distance(terminals[t], ways.second.back().exit);
    }
    if (ways.first < best.first) best = std::move(ways);
  }
  return std::move(best.second);
}

}  // namespace wsmt::zones
