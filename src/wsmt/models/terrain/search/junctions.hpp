// New junctions, where two edges of a vertex had better run together at first.
#pragma once

#include "wsmt/models/terrain/search/forest.hpp"

namespace wsmt::terrain {

/// At most one for each terminal, tap, or junction of four edges or more. The forest need not stay plane.
void insert_junctions(const Terrain& terrain, Forest& forest);

}  // namespace wsmt::terrain
