// Cutting a tree into regions that can be improved at the same time.
#pragma once

#include <functional>

#include "wsmt/search/weighted_heuristic/forest/forest.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// Returns better components for a region, given its number.
using RegionImprover = std::function<std::vector<FullComponent>(const Region&, Index)>;

/// What becomes of a component that lies in several cells.
enum class SplitComponents {
  frozen,  // it stays as it is
  adopted  // it goes to the region of one of them, if that has room; long components could not change otherwise
};

/// Splits the plane into convex cells at a random angle, and replaces the components of each cell's region by what
/// `improve` returns. A region whose new components meet those of another keeps its old ones.
void improve_regions(std::vector<FullComponent>& components, const Tree& sites, SplitComponents split_components,
                     Random& random, const RegionImprover& improve);

}  // namespace wsmt
