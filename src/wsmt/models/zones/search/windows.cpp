#include "wsmt/models/zones/search/windows.hpp"

namespace wsmt::zones {
namespace {

struct Descent {
  Index vertex;
  Link up;
};

/// The window of each vertex's edge to its parent. Windows meet at terminals, unless none comes for too long.
std::vector<Index> owners_of(const Web& web, std::span<const Descent> order, Index size, Index& windows) {
  std::vector<Index> weights(web.size());
  std::vector<Index> below(web.size(), no_index);  // the window that starts at a vertex
  for (std::size_t i = order.size(); i-- > 1;) {
    const auto [v, up] = order[i];
    if (weights[v] >= (web.is_fixed(v) ? size : 2 * size)) std::tie(below[v], weights[v]) = std::pair(windows++, 0);
    weights[up.to] += weights[v] + (web.is_fixed(v) || web.links(v).size() > 2 ? 1 : 0);
  }
  std::vector<Index> owners(web.size());
  for (const auto [v, up] : order.subspan(1)) owners[v] = below[up.to] != no_index ? below[up.to] : owners[up.to];
  return owners;
}

}  // namespace

std::vector<Window> windows_of(const Web& web, Index root, Index size) {
  std::vector<Descent> order{{root, {no_index, 0}}};
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto [v, up] = order[i];
    for (const Link& link : web.links(v)) {
      if (link.to != up.to) order.push_back({link.to, {v, link.factor}});
    }
  }
  Index count = 1;
  const std::vector<Index> owners = owners_of(web, order, size, count);
  std::vector<bool> is_held(web.size());
  for (const auto [v, up] : std::span(order).subspan(1)) is_held[up.to] = is_held[up.to] || owners[v] != owners[up.to];
  const Buckets<Descent> edges(count, [&](auto put) {
    for (const Descent& edge : std::span(order).subspan(1)) put(owners[edge.vertex], edge);
  });
  std::vector<Window> windows;
  std::vector<Index> numbers(web.size());
  for (Index w = 0; w < count; ++w) {
    std::vector<Index> members{edges[w][0].up.to};
    for (const Descent& edge : edges[w]) members.push_back(edge.vertex);
    const auto free =
        std::stable_partition(members.begin(), members.end(), [&](Index v) { return web.is_fixed(v) || is_held[v]; });
    std::vector<Spot> spots(static_cast<std::size_t>(free - members.begin()));
    std::transform(members.begin(), free, spots.begin(), [&](Index v) { return web.spot(v); });
    Web& own = windows.emplace_back(Window{Web(spots), {members.begin(), free}}).web;
    for (Index i = 0; i < members.size(); ++i)
      numbers[members[i]] = i < spots.size() ? i : own.add(web.spot(members[i]));
    for (const auto [v, up] : edges[w]) own.join(numbers[v], numbers[up.to], up.factor);
  }
  return windows;
}

Web joined(const Web& web, std::span<const Window> windows) {
  Web whole = web;
  web.for_edges([&](Index v, const Link& link) { whole.part(v, link.to); });
  for (const Window& window : windows) whole.insert(window.web, window.places);
  return whole.compacted();
}

}  // namespace wsmt::zones
