#include "wsmt/search/space/parts.hpp"

#include <utility>

#include "wsmt/geometry/adjacency.hpp"

namespace wsmt::space {

std::vector<Part> parts_of(const Tree3& tree, Index size, Random& random) {
  const std::vector<Edge> descent =
      descent_from(random.below(tree.terminals()), adjacency(tree.vertices(), tree.edges));
  // From the leaves up, a terminal starts a part once enough hang beneath it.
  std::vector<Index> beneath(tree.vertices());
  std::vector<Index> part_beneath(tree.vertices(), no_index);
  Index count = 1;
  Index left = tree.terminals();
  for (std::size_t i = descent.size(); i-- > 1;) {
    const auto [parent, v] = descent[i];
    if (tree.is_terminal(v) && beneath[v] >= size && left >= beneath[v] + size / 2) {
      part_beneath[v] = count++;
      left -= std::exchange(beneath[v], 0);
    }
    beneath[parent] += beneath[v] + (tree.is_terminal(v) ? 1 : 0);
  }
  part_beneath[descent[0].b] = 0;
  std::vector<Part> parts(count);
  for (const auto [parent, v] : std::span(descent).subspan(1)) {
    if (part_beneath[v] == no_index) part_beneath[v] = part_beneath[parent];
    parts[part_beneath[parent]].tree.edges.push_back({parent, v});
  }
  std::vector<Index> numbers(tree.vertices());
  for (auto& [own, terminals] : parts) {
    std::vector<Index> vertices{own.edges[0].a};
    for (const Edge edge : own.edges) vertices.push_back(edge.b);
    std::stable_partition(vertices.begin(), vertices.end(), [&](Index v) { return tree.is_terminal(v); });
    for (const Index v : vertices) {
      numbers[v] = own.vertices();
      own.points.push_back(tree.points[v]);
      if (!tree.is_terminal(v)) continue;
      own.weights.push_back(tree.weights[v]);
      terminals.push_back(v);
    }
    for (Edge& edge : own.edges) edge = {numbers[edge.a], numbers[edge.b]};
  }
  return parts;
}

Tree3 whole_of(const Tree3& sites, std::span<const Part> parts) {
  Tree3 whole = sites.bare();
  for (const Part& part : parts) {
    const Index first = whole.vertices();
    const Index terminals = part.tree.terminals();
    const auto number = [&](Index v) { return v < terminals ? part.terminals[v] : first + v - terminals; };
    for (const auto [a, b] : part.tree.edges) whole.edges.push_back({number(a), number(b)});
    whole.points.insert(whole.points.end(), part.tree.points.begin() + terminals, part.tree.points.end());
  }
  return whole;
}

}  // namespace wsmt::space
