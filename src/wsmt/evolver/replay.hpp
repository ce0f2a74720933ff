// Evolver as a second engine.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/evolver/options.hpp"

namespace wsmt {

/// What Evolver alone makes of a valid start, for a part that `runs_in_evolver`. Throws `EvolverError`.
PricedTree evolvers_tree(const Start& start, EvolverPart part, const EvolverOptions& options, const Monitor& monitor);

/// The same as a whole solution, which is put down to `method`.
Solution evolvers_solution(const Start& start, std::string_view method, EvolverPart part, const EvolverOptions& options,
                           const Monitor& monitor);

/// The start as Evolver is given it: its network if it has one, and else its tree.
PricedTree loaded_start(const Start& start);

}  // namespace wsmt
