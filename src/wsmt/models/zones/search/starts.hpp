// The trees that the search starts from.
#pragma once

#include "wsmt/models/zones/search/spanning.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt::zones {

enum class Usable { outside_barriers, at_one_cost };

/// The full components of a tree all of whose edges are usable.
Web usable_part_of(const Tree& tree, std::span<const Spot> terminals, const Terrain& terrain, Usable rule);

/// Joins the parts of a web of terminals by those of the paths that are needed, and untangles it.
Web completed(Web web, std::span<const Path> paths, const Terrain& terrain);

}  // namespace wsmt::zones
