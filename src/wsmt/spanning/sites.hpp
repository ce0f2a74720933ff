// The terminals in spatial order, and searches for the cheapest edge from one of them.
#pragma once

#include "wsmt/geometry/kd_tree.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// Terminals addressed by their slot in a kd-tree.
struct Sites {
  explicit Sites(const Tree& terminals);

  [[nodiscard]] Index size() const { return kd.size(); }
  [[nodiscard]] double cost(Index a, Index b) const {
    return tolerance::rounded_cost(edge_cost(weights[a], weights[b], distance(kd.point(a), kd.point(b))));
  }

  KdTree kd;
  std::vector<double> weights;
};

/// A changing subset of the sites. Each kd node knows its lightest member, which bounds the cost of reaching it.
class SiteSet {
 public:
  explicit SiteSet(const Sites& sites);

  [[nodiscard]] bool contains(Index site) const { return members_[site] != 0; }
  [[nodiscard]] double lightest_in(Index node) const { return lightest_[node]; }
  [[nodiscard]] bool empty() const { return !has_member_in(1); }
  [[nodiscard]] bool has_member_in(Index node) const { return lightest_[node] < infinity; }
  void insert(Index site);
  void erase(Index site);

  /// Calls `visit(member)` at least on every member that `from` reaches at a cost of `limit` or less, except in kd
  /// nodes where `hidden(node, its distance)` holds. `visit` may lower `limit`.
  template <class Hidden, class Visit>
  void search(Index from, const double& limit, Hidden&& hidden, Visit&& visit) const {
    const double weight = sites_.weights[from];
    sites_.kd.search_around(
        from,
        [&](Index node, double gap) {
          return !has_member_in(node) || tolerance::rounded_cost(edge_cost(weight, lightest_[node], gap)) > limit ||
                 hidden(node, gap);
        },
        [&](Index first, Index end) {
          for (Index site = first; site < end; ++site) {
            if (contains(site)) visit(site);
          }
        });
  }

 private:
  const Sites& sites_;
  std::vector<std::uint8_t> members_;
  std::vector<double> lightest_;
};

/// The few cheapest edges of every site. An edge that it lacks costs at least the `reach` of both its ends.
struct CheapEdges {
  explicit CheapEdges(const Sites& sites);

  Buckets<Index> around;
  std::vector<double> reach;
  /// The length of the shortest edge, if all weights are equal.
  double shortest_length = infinity;
};

}  // namespace wsmt
