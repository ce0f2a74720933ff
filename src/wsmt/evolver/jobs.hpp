// The files that make Evolver run a method and print its result.
#pragma once

#include "wsmt/evolver/replay.hpp"
#include "wsmt/evolver/report.hpp"

namespace wsmt {

/// Runs `film`, `relax` or `load` on the user's datafile if the options hold one, and otherwise on the start.
Report run_job(const Start& start, EvolverPart part, const EvolverOptions& options, const Monitor& monitor);

/// Whether the start has the datafile's own vertices, so that Evolver can start from that file. It has fewer where
/// terminals at one spot were merged, which Evolver does not do.
bool starts_from(const Start& start, const InertDatafile& datafile);

}  // namespace wsmt
