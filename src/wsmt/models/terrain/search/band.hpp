// The cheapest tree of one topology in the lattice, within a band round a given one.
#pragma once

#include "wsmt/models/terrain/search/forest.hpp"
#include "wsmt/models/terrain/search/lattice.hpp"

namespace wsmt::terrain {

/// On bare relief the relaxation does as well, since nothing there stops a way from sliding aside.
inline bool needs_band(const Terrain& terrain) {
  return terrain.surface.has_borders() || terrain.surface.has_critical_slope() || terrain.barriers;
}

/// For a tree from a roadmap with such blocks. Junctions may leave the terminals that they are on. The tree is returned
/// as it is if the band holds none, or if the monitor stops the work.
Component cheapest_in_band(const Lattice& lattice, const Component& tree, int block, const Monitor& monitor);

}  // namespace wsmt::terrain
