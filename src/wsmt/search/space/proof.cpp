#include "wsmt/search/space/proof.hpp"

#include "wsmt/film/space.hpp"
#include "wsmt/spanning/space.hpp"

namespace wsmt::space {

Proven prove_shortest(const Tree3& best, const Monitor& monitor) {
  if (best.terminals() < 3) return {best, best.length(), true};
  const Enumeration found = enumerate_topologies(best, best.length(), {}, monitor);
  Proven proven{found.cheaper ? film_in_space(*found.cheaper).tree : best, 0, found.is_complete};
  // In any dimension, a Steiner tree has over 1 / sqrt(3) of the spanning tree's length (Graham and Hwang, 1976).
  const Tree3 spanning{best.points, best.weights, spanning_edges_in_space(best)};
  proven.bound =
      proven.is_complete ? proven.tree.length() : std::max(found.bound, spanning.length() * std::numbers::inv_sqrt3);
  return proven;
}

}  // namespace wsmt::space
