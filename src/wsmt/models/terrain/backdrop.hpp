// Shaded relief, and the colours of the costs, beneath the tree.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/models/terrain/ground/surface.hpp"

namespace wsmt::terrain {

/// Gives the backdrop its image of a box in the plane, and puts the legend of that first.
void add_image(Backdrop& backdrop, const Surface& surface, const Box& box);

}  // namespace wsmt::terrain
