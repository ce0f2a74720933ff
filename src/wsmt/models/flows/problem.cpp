#include "wsmt/models/flows/problem.hpp"

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/models/flows/idle.hpp"
#include "wsmt/models/flows/rest.hpp"

namespace wsmt::flows {

Problem::Problem(const Tree3& sites, Index source, const Price& price)
    : sites_(sites.bare()), price_(price), kept_{source} {
  constexpr double margin_of_resolution = 8;  // for the rounding of both ends of three edges
  double reach = 0;
  for (Index t = 0; t < sites.terminals(); ++t) {
    const Point3 at = sites.points[t];
    reach = std::max(reach, distance(at, sites.points[source]));
    resolution_ = std::max(resolution_, margin_of_resolution * tolerance::resolution({norm(at), 0}));
    if (t != source) (price(sites.weights[t]) > 0 ? kept_ : idle_).push_back(t);
  }
  if (reach > 0) unit_ = std::ldexp(1, std::ilogb(reach));
}

Tree3 Problem::inward(const Tree3& tree) const {
  std::vector<Index> order = kept_;
  order.insert(order.end(), idle_.begin(), idle_.end());
  while (order.size() < tree.vertices()) order.push_back(static_cast<Index>(order.size()));
  Tree3 own{{}, {0}, {}};
  std::vector<Index> numbers(order.size());
  for (const Index v : order) {
    numbers[v] = own.vertices();
    own.points.push_back(1 / unit_ * (tree.points[v] - sites_.points[kept_[0]]));
  }
  for (const Index t : std::span(kept_).subspan(1)) own.weights.push_back(sites_.weights[t]);
  for (const auto [a, b] : tree.edges) own.edges.push_back({numbers[a], numbers[b]});
  return own;
}

Tree3 Problem::star() const {
  Tree3 tree = inward(sites_).bare();
  for (Index t = 1; t < terminals(); ++t) tree.edges.push_back({0, t});
  return tree;
}

Tree3 Problem::outward(Tree3 tree) const {
  tree = at_rest(std::move(tree), price_, resolution_ / unit_);
  Tree3 whole = sites_;
  for (Index v = terminals(); v < tree.vertices(); ++v)
    whole.points.push_back(sites_.points[kept_[0]] + unit_ * tree.points[v]);
  const auto number = [&](Index v) { return v < terminals() ? kept_[v] : v - terminals() + sites_.terminals(); };
  for (const auto [a, b] : tree.edges) whole.edges.push_back({number(a), number(b)});
  if (idle_.empty()) return whole;
  join_idle_terminals(whole, idle_);
  return without_vanished_edges(whole, resolution_);
}

}  // namespace wsmt::flows
