// Finding the few equilateral points that an equilateral point could fork with.
#pragma once

#include <functional>

#include "wsmt/search/equal_exact/generation/equilateral_point.hpp"

namespace wsmt::equal_exact {

/// Equilateral points by their anchors. They must stay where they are.
class Partners {
 public:
  using Visit = std::function<void(const EquilateralPoint& right, const EquilateralPoint& left)>;

  explicit Partners(const TerminalIndex& around);

  void add(const EquilateralPoint& eq_point);
  [[nodiscard]] std::size_t size() const { return count_; }

  /// Visits each pair of `eq_point` and one added before it that might fork. `number` counts the equilateral points
  /// before it.
  void for_pairs(const EquilateralPoint& eq_point, std::size_t number, const Visit& visit) const;

  /// Visits at least the terminals that its entering edge can reach.
  void for_terminals_near(const EquilateralPoint& eq_point, const std::function<void(Index)>& visit) const;

 private:
  /// What a search reads of an equilateral point. Its headings are bits, each for 6 degrees.
  struct Key {
    std::uint64_t headings;
    std::uint64_t members;  // see `members_near`
    Point centre;
    double radius;
    double reach;
    std::size_t number;
    const EquilateralPoint* eq_point;
  };
  /// Bounds for the equilateral points of an anchor or of a node: on the distance of their tips from their anchors, on
  /// their reach, and on the numbers of their anchors.
  struct Spread {
    double tips = 0;
    double reach = 0;
    Index first = no_index;
    Index last = 0;
  };

  /// Those of an equilateral point's terminals that are among the 64 nearest to an anchor in the order of the tree, as
  /// bits.
  [[nodiscard]] std::uint64_t members_near(const EquilateralPoint& eq_point, Index anchor) const;

  /// A bound on the bottleneck between an equilateral point and any of those.
  [[nodiscard]] double bottleneck_to(const EquilateralPoint& eq_point, const Spread& spread) const;

  template <class Range, class VisitAnchor>
  void for_anchors(const EquilateralPoint& eq_point, const Range& range, const VisitAnchor& visit,
                   Index node = 1) const;

  const TerminalIndex& around_;
  const KdTree& tree_;
  std::vector<Index> slots_;  // of the terminals in the tree
  std::vector<std::vector<Key>> keys_;
  std::vector<Spread> anchor_spreads_;
  std::vector<Spread> node_spreads_;
  std::size_t count_ = 0;
};

}  // namespace wsmt::equal_exact
