// The cross-check against the real Evolver.
#pragma once

#include "wsmt/evolver/replay.hpp"

namespace wsmt {

/// Whether a solution and Evolver's own tree have the same edges and totals.
Verdict compared_with(const Solution& native, PricedTree evolver);

/// Has Evolver do its part for the solution. Throws `EvolverError` if it gives no complete answer.
Verdict evolvers_verdict(const Start& start, const Solution& native, const EvolverOptions& options,
                         const Monitor& monitor);

/// The most vertices in a starting tree that Evolver checks in about a second.
inline Index quick_check_size(EvolverPart part) { return part == EvolverPart::film ? 500 : 1500; }

}  // namespace wsmt
