#include "wsmt/models/flows/search/clusters.hpp"

#include <numeric>
#include <queue>

namespace wsmt::flows {
namespace {

constexpr int steps_of_two_means = 4;

/// A cluster, and how it would be split.
struct Halving {
  Split split;
  std::span<Index> kept;
  std::span<Index> added;

  bool operator<(const Halving& other) const {
    return std::pair(split.scale, split.divided) < std::pair(other.split.scale, other.split.divided);
  }
};

Sink centre_of(std::span<const Index> members, std::span<const Sink> sinks) {
  const Point3 origin = sinks[members[0]].at;
  Sink sum;
  Point3 unweighted;
  for (const Index m : members) {
    sum = {sum.at + sinks[m].demand * (sinks[m].at - origin), sum.demand + sinks[m].demand};
    unweighted = unweighted + (sinks[m].at - origin);
  }
  return {origin + (sum.demand > 0 ? 1 / sum.demand * sum.at : 1 / static_cast<double>(members.size()) * unweighted),
          sum.demand};
}

/// By Lloyd's algorithm, from a random member and the one farthest from it.
Halving halving_of(Index cluster, std::span<Index> members, std::span<const Sink> sinks, const TabledPrice& price,
                   Random& random) {
  Sink kept = sinks[members[random.below(members.size())]];
  Sink added = sinks[std::ranges::max(members, {}, [&](Index m) { return distance(sinks[m].at, kept.at); })];
  std::size_t half = 0;
  for (int step = 0; step < steps_of_two_means; ++step) {
    const auto is_kept = [&](Index m) { return dot(sinks[m].at - 0.5 * (kept.at + added.at), added.at - kept.at) < 0; };
    half = static_cast<std::size_t>(std::stable_partition(members.begin(), members.end(), is_kept) - members.begin());
    if (half == 0 || half == members.size()) half = members.size() / 2;
    kept = centre_of(members.first(half), sinks);
    added = centre_of(members.subspan(half), sinks);
  }
  const double saving = price(kept.demand) + price(added.demand) - price(kept.demand + added.demand);
  return {{cluster, kept, added, distance(kept.at, added.at) * std::max(saving, 0.0)},
          members.first(half),
          members.subspan(half)};
}

}  // namespace

Hierarchy hierarchy_of(std::span<const Sink> sinks, const TabledPrice& price, Random random) {
  std::vector<Index> order(sinks.size());
  std::iota(order.begin(), order.end(), Index{0});
  Hierarchy hierarchy{{{0, {}, centre_of(order, sinks), infinity}}, std::vector<Index>(sinks.size())};
  std::priority_queue<Halving> queue;
  const auto take = [&](Index cluster, std::span<Index> members) {
    if (members.size() > 1) queue.push(halving_of(cluster, members, sinks, price, random));
    if (members.size() == 1) hierarchy.sinks[cluster] = members[0];
  };
  take(0, order);
  while (!queue.empty()) {
    auto [split, kept, added] = queue.top();
    queue.pop();
    split.scale = std::min(split.scale, hierarchy.splits.back().scale);
    take(split.divided, kept);
    take(static_cast<Index>(hierarchy.splits.size()), added);
    hierarchy.splits.push_back(split);
  }
  return hierarchy;
}

}  // namespace wsmt::flows
