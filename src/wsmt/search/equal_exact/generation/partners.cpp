#include "wsmt/search/equal_exact/generation/partners.hpp"

#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {
namespace {

constexpr unsigned sectors = 60;
constexpr std::uint64_t all_sectors = (std::uint64_t{1} << sectors) - 1;

constexpr std::uint64_t turned(std::uint64_t headings, unsigned steps) {
  return ((headings << steps) | (headings >> (sectors - steps))) & all_sectors;
}

std::uint64_t sectors_of(const EquilateralPoint& eq_point) {
  if (eq_point.is_terminal()) return all_sectors;
  constexpr double margin = 1e-6;  // of a sector
  const auto sector = [](Point u, double shift) {
    return static_cast<unsigned>(sectors * (1 + std::atan2(u.y, u.x) / (2 * std::numbers::pi)) + shift) % sectors;
  };
  const unsigned first = sector(eq_point.headings[0], -margin);
  const unsigned more = (sector(eq_point.headings[1], margin) + sectors - first) % sectors;
  return turned((std::uint64_t{2} << more) - 1, first);
}

/// The farthest that the ends of two edges at 120 degrees can be apart.
double span_of(double one, double other) { return std::sqrt(one * (one + other) + other * other) * (1 + 8 * slack); }

/// Where, seen from an equilateral point's tip, that of its partner on one side can be: back along the entering edge,
/// and then along the other. It is everywhere for a terminal, whose headings are zero.
struct Cone {
  Point first;
  Point last;
  std::uint64_t headings;  // that the partner needs one of

  [[nodiscard]] bool touches(Point offset, double radius) const {
    return cross(first, offset) >= -radius && cross(offset, last) >= -radius;
  }
};

}  // namespace

Partners::Partners(const TerminalIndex& around)
    : around_(around),
      tree_(around.tree()),
      slots_(around.size()),
      keys_(around.size()),
      anchor_spreads_(around.size()),
      node_spreads_(2 * std::size_t{tree_.leaves()}) {
  for (Index slot = 0; slot < around.size(); ++slot) slots_[tree_.origin(slot)] = slot;
}

std::uint64_t Partners::members_near(const EquilateralPoint& eq_point, Index anchor) const {
  const Index first = std::min(std::max(slots_[anchor], 32U) - 32, std::max(around_.size(), 64U) - 64);
  std::uint64_t bits = 0;
  for (const Index t : eq_point.terminals) bits |= slots_[t] - first < 64 ? std::uint64_t{1} << (slots_[t] - first) : 0;
  return bits;
}

double Partners::bottleneck_to(const EquilateralPoint& eq_point, const Spread& spread) const {
  return around_.bottleneck_within(std::min(spread.first, eq_point.anchor), std::max(spread.last, eq_point.anchor));
}

void Partners::add(const EquilateralPoint& eq_point) {
  keys_[eq_point.anchor].push_back({sectors_of(eq_point), members_near(eq_point, eq_point.anchor), eq_point.centre,
                                    eq_point.radius, eq_point.reach, count_++, &eq_point});
  const auto widen = [&](Spread& spread) {
    spread = {std::max(spread.tips, norm(eq_point.centre) + eq_point.radius), std::max(spread.reach, eq_point.reach),
              std::min(spread.first, eq_point.anchor), std::max(spread.last, eq_point.anchor)};
  };
  widen(anchor_spreads_[eq_point.anchor]);
  for (Index node = tree_.leaf_of(slots_[eq_point.anchor]); node > 0; node /= 2) widen(node_spreads_[node]);
}

template <class Range, class VisitAnchor>
void Partners::for_anchors(const EquilateralPoint& eq_point, const Range& range, const VisitAnchor& visit,
                           Index node) const {
  const Point anchor = around_.at(eq_point.anchor);
  const Box box{tree_.box(node).low - anchor, tree_.box(node).high - anchor};
  if (box.distance_to(eq_point.centre) > range(node_spreads_[node]) + eq_point.radius) return;
  if (tree_.is_leaf(node)) {
    for (Index slot = tree_.first_slot(node); slot < tree_.end_slot(node); ++slot) {
      const Point offset = tree_.point(slot) - anchor - eq_point.centre;
      const double most = range(anchor_spreads_[tree_.origin(slot)]) + eq_point.radius;
      if (dot(offset, offset) <= most * most) visit(tree_.origin(slot), offset);
    }
    return;
  }
  for_anchors(eq_point, range, visit, 2 * node);
  for_anchors(eq_point, range, visit, 2 * node + 1);
}

void Partners::for_pairs(const EquilateralPoint& eq_point, std::size_t number, const Visit& visit) const {
  const auto [first, last] = eq_point.headings;
  const std::uint64_t headings = sectors_of(eq_point);
  const Cone on_left{right60(-first), -last, turned(headings, sectors / 3)};
  const Cone on_right{-first, left60(-last), turned(headings, 2 * sectors / 3)};
  const auto range = [&](const Spread& spread) {
    const double bottleneck = bottleneck_to(eq_point, spread);
    return span_of(std::min(eq_point.reach, bottleneck), std::min(spread.reach, bottleneck)) + spread.tips;
  };
  for_anchors(eq_point, range, [&](Index anchor, Point offset) {
    const double blur = eq_point.radius + 8 * slack * norm(offset);
    const Spread spread = anchor_spreads_[anchor];
    const std::uint64_t wanted = (on_left.touches(offset, blur + spread.tips) ? on_left.headings : 0) |
                                 (on_right.touches(offset, blur + spread.tips) ? on_right.headings : 0);
    const double bottleneck = wanted == 0 ? 0 : around_.bottleneck(eq_point.members(), std::span(&anchor, 1));
    if (bottleneck == 0) return;
    const double own = std::min(eq_point.reach, bottleneck);
    if (norm(offset) > span_of(own, std::min(spread.reach, bottleneck)) + spread.tips + blur) return;
    const std::uint64_t members = members_near(eq_point, anchor);
    for (const Key& key : keys_[anchor]) {
      if (key.number >= number) return;
      if ((key.members & members) != 0 || (key.headings & wanted) == 0) continue;
      const Point gap = offset + key.centre;
      const double radius = blur + key.radius;
      const bool is_left = (key.headings & on_left.headings) != 0 && on_left.touches(gap, radius);
      const bool is_right = (key.headings & on_right.headings) != 0 && on_right.touches(gap, radius);
      if ((!is_left && !is_right) || norm(gap) > span_of(own, std::min(key.reach, bottleneck)) + radius) continue;
      if (is_left) visit(eq_point, *key.eq_point);
      if (is_right) visit(*key.eq_point, eq_point);
    }
  });
}

void Partners::for_terminals_near(const EquilateralPoint& eq_point, const std::function<void(Index)>& visit) const {
  for_anchors(
      eq_point,
      [&](const Spread& spread) { return std::min(eq_point.reach, bottleneck_to(eq_point, spread)) * (1 + 8 * slack); },
      [&](Index terminal, Point) { visit(terminal); });
}

}  // namespace wsmt::equal_exact
