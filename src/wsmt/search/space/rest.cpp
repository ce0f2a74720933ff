#include "wsmt/search/space/rest.hpp"

#include "wsmt/film/space.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/search/space/annealing/settler.hpp"

namespace wsmt::space {

Tree3 with_plain_junctions(const Tree3& tree) {
  const std::vector<Edge> descent = descent_from(0, adjacency(tree.vertices(), tree.edges));
  Tree3 plain = tree.bare();
  // For each vertex, the one that stands for all beneath it.
  std::vector<Index> top(tree.vertices(), no_index);
  for (std::size_t i = descent.size(); i-- > 1;) {
    const auto [parent, v] = descent[i];
    const Index own = tree.is_terminal(v) ? v : top[v];
    if (own == no_index) continue;
    if (tree.is_terminal(parent)) {
      plain.edges.push_back({parent, own});
    } else if (const Index other = std::exchange(top[parent], own); other != no_index) {
      top[parent] = plain.vertices();
      plain.points.push_back(tree.points[parent]);
      plain.edges.insert(plain.edges.end(), {{top[parent], other}, {top[parent], own}});
    }
  }
  return plain;
}

bool is_balanced(const Tree3& tree) {
  std::vector<Point3> pulls(tree.vertices());
  for (const auto [a, b] : tree.edges) {
    const Point3 way = unit(tree.points[b] - tree.points[a]);
    pulls[a] = pulls[a] + way;
    pulls[b] = pulls[b] - way;
  }
  return std::all_of(pulls.begin() + tree.terminals(), pulls.end(),
                     [](Point3 pull) { return norm(pull) < tolerance::valid_angle; });
}

Tree3 at_rest(const Tree3& tree, const Metric& metric) {
  if (metric.is_euclidean()) return relaxed_in_space(tree);
  ChangingTree changing(with_plain_junctions(tree), metric);
  Settler(changing).settle_all();
  for (Index steiner = changing.terminals(); steiner < changing.capacity(); ++steiner) {
    double length = 0;
    for (const Index v : changing.around(steiner)) length += changing.length(steiner, v);
    for (const Index v : changing.around(steiner)) {
      if (changing.length(steiner, v) > tolerance::vanished / 10 * length) continue;
      changing.merge(steiner, v);
      break;
    }
  }
  return changing.snapshot();
}

}  // namespace wsmt::space
