// The trees that the search starts from.
#pragma once

#include "wsmt/models/zones/search/spanning.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt::zones {

enum class Usable { outside_barriers, at_one_cost };

/// The full components of a tree all of whose edges are usable.
EmbeddedForest usable_part_of(const Tree& tree, std::span<const Location> terminals, const Subdivision& subdivision,
                              Usable rule);

/// The full components of a tree whose terminals are all in one tree of the forest.
Tree within_trees_of(Tree tree, const EmbeddedForest& forest);

/// Joins the parts of a forest of terminals by those of the paths that are needed, and untangles it.
EmbeddedForest completed(EmbeddedForest forest, std::span<const Path> paths, const Subdivision& subdivision);

}  // namespace wsmt::zones
