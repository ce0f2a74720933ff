// A balanced kd-tree in space, laid out as that of the plane. Its points have weights, for searching by cost.
#pragma once

#include <span>
#include <vector>

#include "wsmt/geometry/point3.hpp"

namespace wsmt {

/// A position in tree order is a slot. Node 1 is the root, and node k has the children 2k and 2k + 1.
class KdTree3 {
 public:
  struct Site {
    Point3 at;
    double weight = 1;
    /// Where it stood in the input.
    Index origin = 0;
  };
  struct Near {
    double cost = infinity;
    Index slot = no_index;
  };

  /// Without weights, all are 1.
  KdTree3(std::span<const Point3> points, std::span<const double> weights, const Metric& metric);

  [[nodiscard]] Index size() const { return static_cast<Index>(sites_.size()); }
  const Site& operator[](Index slot) const { return sites_[slot]; }
  /// Length times mean weight.
  [[nodiscard]] double cost(Index a, Index b) const {
    return (sites_[a].weight + sites_[b].weight) / 2 * metric_(sites_[a].at, sites_[b].at);
  }

  /// The leaves are the nodes from `leaves()` up to twice that.
  [[nodiscard]] Index leaves() const { return Index{1} << depth_; }
  [[nodiscard]] Index first_slot(Index leaf) const {
    return static_cast<Index>((std::uint64_t{leaf - leaves()} * size()) >> depth_);
  }

  /// Calls `visit(slot)` on the sites round one, near ones first, itself too. It leaves out every node for which
  /// `skip(node, least cost of reaching it)` holds.
  template <class Skip, class Visit>
  void search_around(Index slot, Skip&& skip, Visit&& visit) const {
    const Site& from = sites_[slot];
    Index node = leaves() + static_cast<Index>((((std::uint64_t{slot} + 1) << depth_) - 1) / size());
    if (!skip(node, 0)) descend(node, from, skip, visit);
    for (; node > 1; node /= 2) {
      if (!skip(node ^ 1U, least_cost(from, node ^ 1U))) descend(node ^ 1U, from, skip, visit);
    }
  }

  /// Fills `cheapest` with the cheapest edges from a site, in order.
  void find_cheapest(Index slot, std::span<Near> cheapest) const;

 private:
  struct Node {
    Box3 box;
    double lightest = infinity;
  };

  void build(Index node, unsigned level);

  [[nodiscard]] double least_cost(const Site& from, Index node) const {
    return (from.weight + nodes_[node].lightest) / 2 * metric_.length(nodes_[node].box.gap_from(from.at));
  }

  template <class Skip, class Visit>
  void descend(Index node, const Site& from, Skip& skip, Visit& visit) const {
    if (node >= leaves()) {
      for (Index slot = first_slot(node), end = first_slot(node + 1); slot < end; ++slot) visit(slot);
      return;
    }
    const double left = least_cost(from, 2 * node);
    const double right = least_cost(from, 2 * node + 1);
    const Index nearer = 2 * node + (right < left ? 1 : 0);
    if (!skip(nearer, std::min(left, right))) descend(nearer, from, skip, visit);
    if (!skip(nearer ^ 1U, std::max(left, right))) descend(nearer ^ 1U, from, skip, visit);
  }

  Metric metric_;
  unsigned depth_ = 0;
  std::vector<Site> sites_;
  std::vector<Node> nodes_;
};

}  // namespace wsmt
