// Cutting a tree into regions that can be improved at the same time.
#pragma once

#include <functional>

#include "wsmt/search/weighted/forest.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// Returns better components for a region, given its number.
using RegionImprover = std::function<std::vector<FullComponent>(const Region&, Index)>;

/// Splits the plane into convex regions at a random angle, and replaces the components inside each by what `improve`
/// returns. A component lies within the hull of its terminals, so those of different regions cannot meet.
void improve_regions(std::vector<FullComponent>& components, const Tree& sites, Random& random,
                     const RegionImprover& improve);

}  // namespace wsmt
