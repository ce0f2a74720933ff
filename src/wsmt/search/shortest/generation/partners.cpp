#include "wsmt/search/shortest/generation/partners.hpp"

#include "wsmt/search/shortest/tuning.hpp"

namespace wsmt::shortest {
namespace {

constexpr unsigned sectors = 60;
constexpr std::uint64_t all_sectors = (std::uint64_t{1} << sectors) - 1;

constexpr std::uint64_t turned(std::uint64_t headings, unsigned steps) {
  return ((headings << steps) | (headings >> (sectors - steps))) & all_sectors;
}

std::uint64_t sectors_of(const Limb& limb) {
  if (limb.is_terminal()) return all_sectors;
  constexpr double margin = 1e-6;  // of a sector
  const auto sector = [](Point u, double shift) {
    return static_cast<unsigned>(sectors * (1 + std::atan2(u.y, u.x) / (2 * std::numbers::pi)) + shift) % sectors;
  };
  const unsigned first = sector(limb.headings[0], -margin);
  const unsigned more = (sector(limb.headings[1], margin) + sectors - first) % sectors;
  return turned((std::uint64_t{2} << more) - 1, first);
}

/// The farthest that the ends of two edges at 120 degrees can be apart.
double span_of(double one, double other) { return std::sqrt(one * (one + other) + other * other) * (1 + 8 * slack); }

/// Where, seen from a limb's tip, that of its partner on one side can be: back along the entering edge, and then along
/// the other. It is everywhere for a terminal, whose headings are zero.
struct Cone {
  Point first;
  Point last;
  std::uint64_t headings;  // that the partner needs one of

  [[nodiscard]] bool touches(Point offset, double radius) const {
    return cross(first, offset) >= -radius && cross(offset, last) >= -radius;
  }
};

}  // namespace

Partners::Partners(const Surroundings& around)
    : around_(around),
      tree_(around.tree()),
      slots_(around.size()),
      keys_(around.size()),
      anchor_spreads_(around.size()),
      node_spreads_(2 * std::size_t{tree_.leaves()}) {
  for (Index slot = 0; slot < around.size(); ++slot) slots_[tree_.origin(slot)] = slot;
}

std::uint64_t Partners::members_near(const Limb& limb, Index anchor) const {
  const Index first = std::min(std::max(slots_[anchor], 32U) - 32, std::max(around_.size(), 64U) - 64);
  std::uint64_t bits = 0;
  for (const Index t : limb.terminals) bits |= slots_[t] - first < 64 ? std::uint64_t{1} << (slots_[t] - first) : 0;
  return bits;
}

double Partners::bottleneck_to(const Limb& limb, const Spread& spread) const {
  return around_.bottleneck_within(std::min(spread.first, limb.anchor), std::max(spread.last, limb.anchor));
}

void Partners::add(const Limb& limb) {
  keys_[limb.anchor].push_back(
      {sectors_of(limb), members_near(limb, limb.anchor), limb.centre, limb.radius, limb.reach, count_++, &limb});
  const auto widen = [&](Spread& spread) {
    spread = {std::max(spread.tips, norm(limb.centre) + limb.radius), std::max(spread.reach, limb.reach),
              std::min(spread.first, limb.anchor), std::max(spread.last, limb.anchor)};
  };
  widen(anchor_spreads_[limb.anchor]);
  for (Index node = tree_.leaf_of(slots_[limb.anchor]); node > 0; node /= 2) widen(node_spreads_[node]);
}

template <class Range, class VisitAnchor>
void Partners::for_anchors(const Limb& limb, const Range& range, const VisitAnchor& visit, Index node) const {
  const Point anchor = around_.at(limb.anchor);
  const Box box{tree_.box(node).low - anchor, tree_.box(node).high - anchor};
  if (box.distance_to(limb.centre) > range(node_spreads_[node]) + limb.radius) return;
  if (tree_.is_leaf(node)) {
    for (Index slot = tree_.first_slot(node); slot < tree_.end_slot(node); ++slot) {
      const Point offset = tree_.point(slot) - anchor - limb.centre;
      const double most = range(anchor_spreads_[tree_.origin(slot)]) + limb.radius;
      if (dot(offset, offset) <= most * most) visit(tree_.origin(slot), offset);
    }
    return;
  }
  for_anchors(limb, range, visit, 2 * node);
  for_anchors(limb, range, visit, 2 * node + 1);
}

void Partners::for_pairs(const Limb& limb, std::size_t number, const Visit& visit) const {
  const auto [first, last] = limb.headings;
  const std::uint64_t headings = sectors_of(limb);
  const Cone on_left{right60(-first), -last, turned(headings, sectors / 3)};
  const Cone on_right{-first, left60(-last), turned(headings, 2 * sectors / 3)};
  const auto range = [&](const Spread& spread) {
    const double bottleneck = bottleneck_to(limb, spread);
    return span_of(std::min(limb.reach, bottleneck), std::min(spread.reach, bottleneck)) + spread.tips;
  };
  for_anchors(limb, range, [&](Index anchor, Point offset) {
    const double blur = limb.radius + 8 * slack * norm(offset);
    const Spread spread = anchor_spreads_[anchor];
    const std::uint64_t wanted = (on_left.touches(offset, blur + spread.tips) ? on_left.headings : 0) |
                                 (on_right.touches(offset, blur + spread.tips) ? on_right.headings : 0);
    const double bottleneck = wanted == 0 ? 0 : around_.bottleneck(limb.members(), std::span(&anchor, 1));
    if (bottleneck == 0) return;
    const double own = std::min(limb.reach, bottleneck);
    if (norm(offset) > span_of(own, std::min(spread.reach, bottleneck)) + spread.tips + blur) return;
    const std::uint64_t members = members_near(limb, anchor);
    for (const Key& key : keys_[anchor]) {
      if (key.number >= number) return;
      if ((key.members & members) != 0 || (key.headings & wanted) == 0) continue;
      const Point gap = offset + key.centre;
      const double radius = blur + key.radius;
      const bool is_left = (key.headings & on_left.headings) != 0 && on_left.touches(gap, radius);
      const bool is_right = (key.headings & on_right.headings) != 0 && on_right.touches(gap, radius);
      if ((!is_left && !is_right) || norm(gap) > span_of(own, std::min(key.reach, bottleneck)) + radius) continue;
      if (is_left) visit(limb, *key.limb);
      if (is_right) visit(*key.limb, limb);
    }
  });
}

void Partners::for_terminals_near(const Limb& limb, const std::function<void(Index)>& visit) const {
  for_anchors(
      limb, [&](const Spread& spread) { return std::min(limb.reach, bottleneck_to(limb, spread)) * (1 + 8 * slack); },
      [&](Index terminal, Point) { visit(terminal); });
}

}  // namespace wsmt::shortest
