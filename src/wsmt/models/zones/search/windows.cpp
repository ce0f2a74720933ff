#include "wsmt/models/zones/search/windows.hpp"

namespace wsmt::zones {
namespace {

struct Descent {
  Index vertex;
  Link up;
};

/// The window of each vertex's edge to its parent. Windows meet at terminals, unless none comes for too long.
std::vector<Index> owners_of(const EmbeddedForest& forest, std::span<const Descent> order, Index size, Index& windows) {
  std::vector<Index> weights(forest.size());
  std::vector<Index> below(forest.size(), no_index);  // the window that starts at a vertex
  for (std::size_t i = order.size(); i-- > 1;) {
    const auto [v, up] = order[i];
    if (weights[v] >= (forest.is_fixed(v) ? size : 2 * size)) std::tie(below[v], weights[v]) = std::pair(windows++, 0);
    weights[up.to] += weights[v] + (forest.is_fixed(v) || forest.links(v).size() > 2 ? 1 : 0);
  }
  std::vector<Index> owners(forest.size());
  for (const auto [v, up] : order.subspan(1)) owners[v] = below[up.to] != no_index ? below[up.to] : owners[up.to];
  return owners;
}

}  // namespace

std::vector<Window> windows_of(const EmbeddedForest& forest, Index root, Index size) {
  std::vector<Descent> order{{root, {no_index, 0}}};
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto [v, up] = order[i];
    for (const Link& link : forest.links(v)) {
      if (link.to != up.to) order.push_back({link.to, {v, link.factor}});
    }
  }
  Index count = 1;
  const std::vector<Index> owners = owners_of(forest, order, size, count);
  std::vector<bool> is_held(forest.size());
  for (const auto [v, up] : std::span(order).subspan(1)) is_held[up.to] = is_held[up.to] || owners[v] != owners[up.to];
  const Buckets<Descent> edges(count, [&](auto put) {
    for (const Descent& edge : std::span(order).subspan(1)) put(owners[edge.vertex], edge);
  });
  std::vector<Window> windows;
  std::vector<Index> numbers(forest.size());
  for (Index w = 0; w < count; ++w) {
    std::vector<Index> members{edges[w][0].up.to};
    for (const Descent& edge : edges[w]) members.push_back(edge.vertex);
    const auto free = std::stable_partition(members.begin(), members.end(),
                                            [&](Index v) { return forest.is_fixed(v) || is_held[v]; });
    std::vector<Location> locations(static_cast<std::size_t>(free - members.begin()));
    std::transform(members.begin(), free, locations.begin(), [&](Index v) { return forest.location(v); });
    EmbeddedForest& own = windows.emplace_back(Window{EmbeddedForest(locations), {members.begin(), free}}).forest;
    for (Index i = 0; i < members.size(); ++i)
      numbers[members[i]] = i < locations.size() ? i : own.add(forest.location(members[i]));
    for (const auto [v, up] : edges[w]) own.join(numbers[v], numbers[up.to], up.factor);
  }
  return windows;
}

EmbeddedForest joined(const EmbeddedForest& forest, std::span<const Window> windows) {
  EmbeddedForest whole = forest;
  forest.for_edges([&](Index v, const Link& link) { whole.part(v, link.to); });
  for (const Window& window : windows) whole.insert(window.forest, window.places);
  return whole.compacted();
}

}  // namespace wsmt::zones
