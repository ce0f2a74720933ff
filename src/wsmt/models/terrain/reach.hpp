// What the terminals can reach: each other, the rim of the window, and open ground.
#pragma once

#include "wsmt/models/terrain/search/roadmap.hpp"

namespace wsmt::terrain {

/// The sides of a window, in the order: first column, first row, last column, last row.
using Sides = std::array<bool, 4>;

/// Those of the open sides beyond which a cheaper way, or the only one, may lie.
Sides sides_that_matter(const Roadmap& roadmap, const Sides& open);

/// Barriers may part the ground. The open ground is all that has existing lines; else the part with the most terminals
/// or, if all are to be joined to it, that to which their ways are the shorter, of this and the largest. An exit is in
/// the plane, and is sought only if `finds_exits`. It is not finite if there is no open ground.
std::vector<zones::CutOff> cut_off_terminals(const Roadmap& roadmap, const Tree& sites, bool finds_exits);

}  // namespace wsmt::terrain
