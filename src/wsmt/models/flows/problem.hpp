// The terminals as the solvers want them.
#pragma once

#include "wsmt/flows/price.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::flows {

/// In its trees the source is terminal 0, has no demand and lies at the origin. No terminal is farther than 2 from it,
/// and those whose edges would cost nothing are left out.
class Problem {
 public:
  Problem(const Tree3& sites, Index source, const Price& price);

  [[nodiscard]] Index terminals() const { return static_cast<Index>(kept_.size()); }
  /// The length that is 1 in it.
  [[nodiscard]] double unit() const { return unit_; }

  /// From a tree on the sites. The terminals that are left out become free points.
  [[nodiscard]] Tree3 inward(const Tree3& tree) const;
  /// Each terminal has an edge to the source.
  [[nodiscard]] Tree3 star() const;
  /// The tree at rest, on all the sites. It must have two terminals or more, and no free point with under three edges.
  [[nodiscard]] Tree3 outward(Tree3 tree) const;

 private:
  Tree3 sites_;
  Price price_;
  /// The numbers of the sites.
  std::vector<Index> kept_;
  std::vector<Index> idle_;
  double unit_ = 1;
  /// The shortest edge whose direction survives the rounding of the sites' coordinates, in their units.
  double resolution_ = 0;
};

}  // namespace wsmt::flows
