#include "wsmt/tree/requirements.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {

void require_numbers(const Tree& tree) {
  if (tree.weights.size() > tree.points.size()) throw std::invalid_argument("there are more weights than points");
  for (Index v = 0; v < tree.vertices(); ++v) {
    const auto [x, y] = tree.points[v];
    // A Steiner point may lie nearer to an axis than any terminal.
    const bool usable = tree.is_terminal(v) ? tolerance::in_range(x) && tolerance::in_range(y)
                                            : std::abs(x) <= tolerance::largest_magnitude &&
                                                  std::abs(y) <= tolerance::largest_magnitude;
    if (!usable) {
      throw std::invalid_argument(
          fmt::format("point {} is at ({}, {}), but coordinates must be 0 or 1e-100 to 1e100 in size", v, x, y));
    }
    if (tree.is_terminal(v) && !(tree.weights[v] > 0 && tolerance::in_range(tree.weights[v]))) {
      throw std::invalid_argument(
          fmt::format("terminal {} has the weight {}, but it must be from 1e-100 to 1e100", v, tree.weights[v]));
    }
  }
  for (const auto [a, b] : tree.edges) {
    if (std::max(a, b) >= tree.vertices())
      throw std::invalid_argument(
          fmt::format("an edge joins {} to {}, but there are {} points", a, b, tree.vertices()));
  }
}

void require_terminals(const Tree& tree) {
  if (tree.weights.empty()) throw std::invalid_argument("there are no terminals");
  require_numbers(tree);
  const std::vector<Index> first = first_at_same_spot(terminal_points(tree));
  for (Index t = 0; t < first.size(); ++t) {
    if (first[t] != t)
      throw std::invalid_argument(fmt::format("terminals {} and {} are at the same spot", first[t], t));
  }
}

void require_tree(const Tree& tree) {
  require_terminals(tree);
  DisjointSets parts(tree.vertices());
  for (const auto [a, b] : tree.edges) {
    if (!parts.unite(a, b))
      throw std::invalid_argument(
          fmt::format("the edge from {} to {} closes a cycle, but must be part of a tree", a, b));
  }
  if (tree.edges.size() + 1 < tree.vertices()) throw std::invalid_argument("the edges do not join all the points");
}

}  // namespace wsmt
