#include "wsmt/spanning/sites.hpp"

#include <array>

#include "wsmt/geometry/parallel.hpp"

namespace wsmt {

Sites::Sites(const Tree& terminals)
    : kd(std::span(terminals.points).first(terminals.terminals()), 16), weights(terminals.terminals()) {
  for (Index site = 0; site < size(); ++site) weights[site] = terminals.weights[kd.origin(site)];
}

SiteSet::SiteSet(const Sites& sites)
    : sites_(sites), members_(sites.size()), lightest_(2 * std::size_t{sites.kd.leaves()}, infinity) {}

void SiteSet::insert(Index site) {
  members_[site] = 1;
  const double weight = sites_.weights[site];
  for (Index node = sites_.kd.leaf_of(site); node > 0 && weight < lightest_[node]; node /= 2) lightest_[node] = weight;
}

void SiteSet::erase(Index site) {
  members_[site] = 0;
  Index node = sites_.kd.leaf_of(site);
  double weight = infinity;
  for (Index other = sites_.kd.first_slot(node); other < sites_.kd.end_slot(node); ++other) {
    if (contains(other)) weight = std::min(weight, sites_.weights[other]);
  }
  for (; node > 0 && lightest_[node] != weight; node /= 2) {
    lightest_[node] = weight;
    weight = std::min(weight, lightest_[node ^ 1U]);
  }
}

CheapEdges::CheapEdges(const Sites& sites) : reach(sites.size()) {
  constexpr std::size_t listed = 7;  // the edge after these sets the reach
  SiteSet all(sites);
  for (Index site = 0; site < sites.size(); ++site) all.insert(site);

  std::vector<std::array<Index, listed + 1>> lists(sites.size());
  const auto list_block = [&](std::size_t begin, std::size_t end, double& shortest) {
    shortest = infinity;
    for (auto from = static_cast<Index>(begin); from < end; ++from) {
      std::array<double, listed + 1> costs{};
      costs.fill(infinity);
      auto& list = lists[from];
      const auto consider = [&](Index site) {
        const double cost = sites.cost(from, site);
        if (cost >= costs.back() || site == from) return;
        std::size_t at = listed;
        for (; at > 0 && costs[at - 1] > cost; --at) {
          costs[at] = costs[at - 1];
          list[at] = list[at - 1];
        }
        costs[at] = cost;
        list[at] = site;
      };
      all.search(
          from, costs.back(), [](Index) { return false; }, consider);
      reach[from] = costs.back();
      for (std::size_t i = 0; i <= listed; ++i) {
        if (costs[i] == costs.back()) list[i] = no_index;
      }
      if (sites.size() > 1) shortest = std::min(shortest, costs[0] / sites.weights[from]);
    }
  };
  for (const double shortest : map_blocks<double>(sites.size(), 2048, list_block)) {
    shortest_length = std::min(shortest_length, shortest);
  }

  // An edge listed at both ends is kept at the lesser one only.
  for_blocks(sites.size(), 16384, [&](std::size_t begin, std::size_t end) {
    for (auto from = static_cast<Index>(begin); from < end; ++from) {
      for (Index& to : lists[from]) {
        if (to < from && sites.cost(from, to) < reach[to]) to = no_index;
      }
    }
  });
  around = Buckets<Index>(sites.size(), [&](auto put) {
    for (Index from = 0; from < sites.size(); ++from) {
      for (const Index to : lists[from]) {
        if (to == no_index) continue;
        put(from, to);
        put(to, from);
      }
    }
  });
}

}  // namespace wsmt
