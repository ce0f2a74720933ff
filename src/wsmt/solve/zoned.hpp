// Solving a problem that has zones.
#pragma once

#include "wsmt/solve/solve.hpp"

namespace wsmt {

/// The problem must be valid. The place of a `ZoneError` is in the input's coordinates.
Result solve_over_zones(const Problem& problem, const SolveOptions& options, const Monitor& monitor);

}  // namespace wsmt
