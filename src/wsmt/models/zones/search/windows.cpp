#include "wsmt/models/zones/search/windows.hpp"

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt::zones {
namespace {

struct Descent {
  Index vertex;
  Link up;
};

/// Cuts the trees from their leaves up. Windows meet at terminals, unless none comes for too long.
class Cutting {
 public:
  Cutting(const EmbeddedForest& forest, std::span<const Index> roots, Index size, Point turn)
      : forest_(forest), weights_(forest.size()), owners_(forest.size()), is_held_(forest.size()) {
    std::vector<Descent> order;
    for (const Index root : roots) order.push_back({root, {no_index, 0}});
    for (std::size_t i = 0; i < order.size(); ++i) {
      const auto [v, up] = order[i];
      for (const Link& link : forest.links(v)) {
        if (link.to != up.to) order.push_back({link.to, {v, link.factor}});
      }
    }
    const auto edges = std::span(order).subspan(roots.size());
    const std::vector<Index> below = cut(edges, size);
    group_roots(roots, size, turn);
    for (const auto [v, up] : edges) {
      owners_[v] = below[up.to] != no_index ? below[up.to] : owners_[up.to];
      if (below[up.to] != no_index) is_held_[up.to] = true;
    }
    edges_ = {count_, [&](auto put) {
                for (const Descent& edge : edges) put(owners_[edge.vertex], edge);
              }};
  }

  [[nodiscard]] std::vector<Window> windows() const {
    std::vector<Window> all;
    std::vector<Index> numbers(forest_.size(), no_index);
    for (Index w = 0; w < count_; ++w) {
      if (!edges_[w].empty()) all.push_back(window_of(edges_[w], numbers));
    }
    return all;
  }

 private:
  /// Returns the window that starts at each vertex, if any.
  std::vector<Index> cut(std::span<const Descent> edges, Index size) {
    std::vector<Index> below(forest_.size(), no_index);
    for (std::size_t i = edges.size(); i-- > 0;) {
      const auto [v, up] = edges[i];
      if (weights_[v] >= (forest_.is_fixed(v) ? size : 2 * size))
        std::tie(below[v], weights_[v]) = std::pair(count_++, 0);
      weights_[up.to] += weights_[v] + (forest_.is_fixed(v) || forest_.links(v).size() > 2 ? 1 : 0);
    }
    return below;
  }

  /// What is left at roots that are near each other shares a window, so that their trees can join.
  void group_roots(std::span<const Index> roots, Index size, Point turn) {
    std::vector<Point> turned;
    for (const Index root : roots) turned.push_back({dot(turn, forest_.at(root)), cross(turn, forest_.at(root))});
    const KdTree order(turned, 1);
    Index window = 0;
    Index weight = 0;
    for (Index slot = 0; slot < order.size(); ++slot) {
      if (weight >= size) std::tie(window, weight) = std::pair(count_++, 0);
      const Index root = roots[order.origin(slot)];
      owners_[root] = window;
      weight += weights_[root];
    }
  }

  [[nodiscard]] Window window_of(std::span<const Descent> edges, std::vector<Index>& numbers) const {
    const Index top = edges[0].up.to;
    // Parents come first, and the children of one together.
    std::vector<Index> members{top};
    for (const Descent& edge : edges) {
      if (forest_.is_tap(edge.up.to) && edge.up.to != members.back()) members.push_back(edge.up.to);
    }
    for (const Descent& edge : edges) members.push_back(edge.vertex);
    const auto free = std::stable_partition(members.begin(), members.end(),
                                            [&](Index v) { return forest_.is_fixed(v) || is_held_[v]; });
    std::vector<Location> locations(static_cast<std::size_t>(free - members.begin()));
    std::transform(members.begin(), free, locations.begin(), [&](Index v) { return forest_.location(v); });
    Window window{EmbeddedForest(locations), {members.begin(), free}};
    for (Index i = 0; i < members.size(); ++i) {
      numbers[members[i]] = i < locations.size() ? i : window.forest.add(forest_.location(members[i]));
      window.forest.set_tap(i, forest_.is_tap(members[i]));
    }
    for (const auto [v, up] : edges) window.forest.join(numbers[v], numbers[up.to], up.factor);
    window.hangs_on_another = is_held_[top];
    return window;
  }

  const EmbeddedForest& forest_;
  Index count_ = 1;
  std::vector<Index> weights_;
  std::vector<Index> owners_;  // of each vertex's edge to its parent
  std::vector<bool> is_held_;
  Buckets<Descent> edges_;
};

}  // namespace

std::vector<Window> windows_of(const EmbeddedForest& forest, Index root, Index size) {
  const std::vector<Index> taps = forest.taps();
  const Point turn{std::cos(root), std::sin(root)};
  if (taps.empty()) return Cutting(forest, {&root, 1}, size, turn).windows();
  // Taps cannot change as roots do, so the cuts are shifted by the size.
  std::vector<Window> windows = Cutting(forest, taps, size * 2 / 3 + root % (size * 2 / 3), turn).windows();
  for (Window& window : windows) {
    if (window.hangs_on_another) window.forest.set_tap(0);
  }
  return windows;
}

EmbeddedForest joined(const EmbeddedForest& forest, std::vector<Window> windows) {
  EmbeddedForest whole = forest;
  forest.for_edges([&](Index v, const Link& link) { whole.part(v, link.to); });
  for (Window& window : windows) {
    if (window.hangs_on_another) window.forest.set_tap(0, false);
    whole.insert(window.forest, window.places);
  }
  return whole.compacted();
}

}  // namespace wsmt::zones
