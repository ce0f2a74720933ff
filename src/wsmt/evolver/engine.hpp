// Evolver as a second engine, and the cross-check against it.
#pragma once

#include "wsmt/evolver/options.hpp"
#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// Has Evolver alone run `film`, `relax` or `start`. Throws `EvolverError`.
Result solve_with_evolver(const Problem& problem, Method method, const EvolverOptions& options = {},
                          const Monitor& monitor = {});

/// Whether the two have the same edges and totals.
Check compare_engines(const Result& native, Answer evolver);

/// Compares a native result with Evolver's own; for `search` and `exact`, has Evolver try to move it.
/// Throws `EvolverError` if Evolver gives no complete answer.
Check cross_check(const Problem& problem, const Result& result, const EvolverOptions& options = {},
                  const Monitor& monitor = {});

/// The most vertices in a starting tree that Evolver checks in about a second.
Index quick_check_limit(Method method);

}  // namespace wsmt
