// The move that replaces a component, or a part of one, by what the beam grows.
#pragma once

#include "wsmt/search/weighted/moves/workshop.hpp"

namespace wsmt {

/// Grafts each of the beam's best components in turn, mends the forest, and keeps the cheapest outcome, which may cost
/// more than before. Returns the terminals that it disturbed; none if it changed nothing.
TerminalSet regrow(Workshop& shop);

}  // namespace wsmt
