// The options that every model takes.
#pragma once

#include "wsmt/core/option.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt {
namespace option {

inline constexpr Option::Range seconds{1e-9, infinity, "a positive number of seconds"};

/// Its choices are the methods of the models' solvers, which `job/options.cpp` gathers.
inline constexpr Option method{
    .name = "method", .type = Option::Type::choice, .value = "NAME", .help = "How the tree is found", .letter = 'm'};
inline constexpr Option tolerance{.name = "tolerance",
                                  .type = Option::Type::real,
                                  .value = "PCT",
                                  .help = "The film leaves an angle alone within so many percent of 120 degrees",
                                  .details = "The paper uses 2.2.",
                                  .default_value = "0",
                                  .range = {0, 100, "a percentage from 0 to 100"}};
inline constexpr Option threads{.name = "threads",
                                .type = Option::Type::whole,
                                .value = "N",
                                .help = "The most threads to use; the result does not depend on it",
                                .range = {1, 4096, "a count from 1 to 4096"}};
inline constexpr Option effort{
    .name = "effort",
    .type = Option::Type::choice,
    .value = "NAME",
    .group = "Search",
    .help = "The search's budget",
    .details =
        "It also holds for the search that a stopped proof falls back on. An endless search goes on until the "
        "time limit or Ctrl-C.",
    .default_value = "normal",
    .choices = "fast normal high endless"};  // in the order of `Effort`
inline constexpr Option time_limit{
    .name = "time-limit",
    .type = Option::Type::real,
    .value = "S",
    .group = "Search",
    .help = "The seconds after which a search or a proof returns its best tree, as on Ctrl-C",
    .details =
        "They count from the start of the run. The limit never lengthens the search, and the start and the film "
        "are always computed. With every method but search it also limits Evolver.",
    .range = seconds};
inline constexpr Option seed{.name = "seed",
                             .type = Option::Type::whole,
                             .value = "N",
                             .group = "Search",
                             .help = "The seed of the random choices",
                             .details = "The same seed and effort give the same tree.",
                             .default_value = "1",
                             .range = {0, 0x1p64, "a whole number, 0 or more"}};

inline constexpr std::array of_solvers{tolerance, threads, effort, time_limit, seed};

}  // namespace option

inline SearchOptions search_options(const Settings& settings) {
  return {static_cast<Effort>(settings.choice(option::effort)), settings.whole(option::seed)};
}

}  // namespace wsmt
