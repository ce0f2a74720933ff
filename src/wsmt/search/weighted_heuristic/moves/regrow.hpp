// The move that replaces a component, or a part of one, by what the beam grows.
#pragma once

#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"

namespace wsmt {

/// Insertions each of the beam's best components in turn, mends the forest, and keeps the cheapest outcome, which may
/// cost more than before. Returns the terminals that it disturbed; none if it changed nothing.
TerminalSet regrow(WorkerState& state);

}  // namespace wsmt
