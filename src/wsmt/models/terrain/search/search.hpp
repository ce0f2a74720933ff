// The search for the cheapest tree over terrain. docs/terrain.md describes the design.
#pragma once

#include "wsmt/models/terrain/search/roadmap.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt::terrain {

/// `sites` has the terminals in the plane, and any earlier result, from which the search goes on. The forest costs no
/// more than `start`.
Forest cheapest_forest(const Roadmap& roadmap, const Forest& start, const Tree& sites, const SearchOptions& options,
                       const Monitor& monitor);

/// In the plane, where each edge that would be curved there is cut into pieces. The terminals are those of `sites`.
Tree tree_in_plane(const Terrain& terrain, const Forest& forest, const Tree& sites);

}  // namespace wsmt::terrain
