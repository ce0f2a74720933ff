#include "wsmt/models/graph/layout.hpp"

#include "wsmt/support/buckets.hpp"

namespace wsmt {
namespace {

/// A tree from a root outwards.
struct Rooted {
  Rooted(const Buckets<Index>& edges_at, std::span<const Edge> edges, Index root)
      : order{root}, parents(edges.size() + 1, no_index), edges_up(parents), leaves(parents.size()) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Index v = order[i];
      for (const Index e : edges_at[v]) {
        if (e == edges_up[v]) continue;
        const Index child = order.emplace_back(edges[e].a ^ edges[e].b ^ v);
        parents[child] = v;
        edges_up[child] = e;
      }
    }
    for (std::size_t i = order.size(); i-- > 1;)
      leaves[parents[order[i]]] += leaves[order[i]] = std::max(leaves[order[i]], 1.0);
  }

  /// The vertex that parts the leaves most evenly.
  [[nodiscard]] Index centroid() const {
    const auto last =
        std::find_if(order.rbegin(), order.rend(), [&](Index v) { return 2 * leaves[v] > leaves[order[0]]; });
    return last == order.rend() ? order[0] : *last;
  }

  std::vector<Index> order;
  std::vector<Index> parents;
  std::vector<Index> edges_up;
  std::vector<double> leaves;
};

}  // namespace

std::vector<Point> radial_layout(Index vertices, std::span<const Edge> edges, std::span<const double> lengths) {
  const Buckets<Index> edges_at(vertices, [&](auto put) {
    for (Index e = 0; e < edges.size(); ++e) {
      put(edges[e].a, e);
      put(edges[e].b, e);
    }
  });
  const Rooted tree(edges_at, edges, Rooted(edges_at, edges, 0).centroid());
  const double angle_of_leaf = 2 * std::numbers::pi / tree.leaves[tree.order[0]];
  std::vector<Point> points(vertices);
  std::vector<double> next_angles(vertices);
  for (const Index v : std::span(tree.order).subspan(1)) {
    double& next = next_angles[tree.parents[v]];
    next_angles[v] = next;
    next += angle_of_leaf * tree.leaves[v];
    const double angle = (next_angles[v] + next) / 2;
    points[v] = points[tree.parents[v]] + lengths[tree.edges_up[v]] * Point{std::cos(angle), std::sin(angle)};
  }
  return points;
}

}  // namespace wsmt
