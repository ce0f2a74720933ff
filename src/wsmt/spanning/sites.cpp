#include "wsmt/spanning/sites.hpp"

#include <array>

#include "wsmt/support/parallel.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {
namespace {

constexpr std::size_t listed_edges = 7;  // the edge after these sets the reach
constexpr std::uint64_t site_bits = (std::uint64_t{1} << 28U) - 1;

/// Sorted costs, each with its site in place of its lowest bits. That makes an insertion free of branches.
using Cheapest = std::array<double, listed_edges + 1>;

Cheapest cheapest_from(Index from, const Sites& sites, const SiteSet& all) {
  Cheapest cheapest{};
  cheapest.fill(infinity);
  const double weight = sites.weights[from];
  const Point at = sites.kd.point(from);
  sites.kd.search_around(
      from, [&](Index node, double gap) { return edge_cost(weight, all.lightest_in(node), gap) > cheapest.back(); },
      [&](Index first, Index end) {
        Cheapest sorted = cheapest;
        for (Index site = first; site < end; ++site) {
          if (site == from) continue;
          const double cost = edge_cost(weight, sites.weights[site], distance(at, sites.kd.point(site)));
          auto moving = std::bit_cast<double>((std::bit_cast<std::uint64_t>(cost) & ~site_bits) | site);
          for (double& kept : sorted) {
            const double greater = std::max(kept, moving);
            kept = std::min(kept, moving);
            moving = greater;
          }
        }
        cheapest = sorted;
      });
  return cheapest;
}

}  // namespace

Sites::Sites(const Tree& terminals) : kd(terminal_points(terminals), 16), weights(terminals.terminals()) {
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
  SiteSet all(sites);
  for (Index site = 0; site < sites.size(); ++site) all.insert(site);

  std::vector<std::array<Index, listed_edges>> lists(sites.size());
  const auto list_block = [&](std::size_t begin, std::size_t end, double& shortest) {
    shortest = infinity;
    for (auto from = static_cast<Index>(begin); from < end; ++from) {
      const Cheapest cheapest = cheapest_from(from, sites, all);
      // Sorting dropped the low bits of the costs, so this is a little less than any cost that was passed over.
      reach[from] = std::bit_cast<double>(std::bit_cast<std::uint64_t>(cheapest.back()) & ~site_bits);
      for (std::size_t i = 0; i < listed_edges; ++i) {
        lists[from][i] = cheapest[i] < reach[from]
                             ? static_cast<Index>(std::bit_cast<std::uint64_t>(cheapest[i]) & site_bits)
                             : no_index;
      }
      shortest = std::min(shortest, cheapest[0] / sites.weights[from]);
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
