// The table of all options of a run. Those of reading and of the models are written beside the code that obeys them.
#pragma once

#include "wsmt/core/solver_options.hpp"

namespace wsmt {
namespace option {

inline constexpr Option check{.name = "check",
                              .group = "Evolver",
                              .help = "Insist that the real Surface Evolver confirms the result, at any size"};
inline constexpr Option engine{.name = "engine",
                               .type = Option::Type::choice,
                               .value = "NAME",
                               .group = "Evolver",
                               .help = "Who finds the result",
                               .details = "Evolver can for the methods film, relax and start.",
                               .default_value = "native",
                               .choices = "native evolver"};
inline constexpr Option evolver{.name = "evolver",
                                .type = Option::Type::path,
                                .value = "PATH",
                                .group = "Evolver",
                                .help = "The program, if not $WSMT_EVOLVER or else evolver on the PATH"};
inline constexpr Option script{
    .name = "script",
    .type = Option::Type::file,
    .value = "FILE",
    .group = "Evolver",
    .help = "Your own edited h, for Evolver",
    .details = "The datafile takes the place of the file that it includes. It must set film_done := 1 at its end."};
inline constexpr Option evolver_timeout{
    .name = "evolver-timeout",
    .type = Option::Type::real,
    .value = "S",
    .group = "Evolver",
    .help = "The seconds after which Evolver is stopped",
    .details =
        "The default is 10 for a check that was not asked for; otherwise 20 + 300 k (1 + k) for k thousand vertices.",
    .range = seconds};

inline constexpr std::array of_evolver{check, engine, evolver, script, evolver_timeout};

}  // namespace option

/// Every front end takes all of these.
const std::vector<Option>& run_options();

}  // namespace wsmt
