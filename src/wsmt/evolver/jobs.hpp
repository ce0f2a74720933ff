// The files that make Evolver run a method and print its result.
#pragma once

#include "wsmt/evolver/engine.hpp"
#include "wsmt/evolver/report.hpp"

namespace wsmt {

/// Runs `film`, `relax` or `start` on the user's datafile if the options hold one, and otherwise on the problem.
Report run_job(const Problem& problem, Method method, const EvolverOptions& options, const Monitor& monitor);

/// Whether the problem has the datafile's own vertices, so that Evolver can start from that file. It has fewer where
/// terminals at one spot were merged, which Evolver does not do.
bool starts_from(const Problem& problem, const InertDatafile& datafile);

}  // namespace wsmt
