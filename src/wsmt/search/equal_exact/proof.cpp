#include "wsmt/search/equal_exact/proof.hpp"

#include "wsmt/film/shrink.hpp"
#include "wsmt/search/equal_exact/concatenation/concatenation.hpp"
#include "wsmt/search/equal_exact/generation/generation.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {

bool close_gap(BestTree& best, const Tree& start, const Bottlenecks& bottlenecks, std::size_t bytes,
               const Monitor& monitor) {
  const auto components = generate_all(bottlenecks, bytes, monitor);
  if (!components) return false;
  const double weight = start.weights[0];
  const Concatenation found =
      shortest_concatenation(*components, bottlenecks.sites().points, best.cost / weight, bytes, monitor);
  if (!found.components.empty())
    best.offer(shrink_film(tree_of_candidates(*components, found.components, bottlenecks, start)).tree, "exact",
               monitor);
  best.bound = std::min(std::max(best.bound, weight * found.bound * (1 - allowance)), best.cost);
  return best.bound >= best.cost * (1 - tolerance);
}

}  // namespace wsmt::equal_exact
