// The command lines of the two programs, and the options that only they have.
#pragma once

#include "cli/command_line.hpp"

namespace wsmt::cli {

inline constexpr Option quiet{
    .name = "quiet", .help = "Print no summary and no progress", .details = "Warnings still appear.", .letter = 'q'};

namespace of_run {

inline constexpr Option file{.name = "FILE",
                             .type = Option::Type::file,
                             .help = "An Evolver datafile, a file of points or a GIS file; - reads standard input"};
/// Its help lists the formats, and so is made by `wsmt_run_line`.
inline constexpr Option output{.name = "output",
                               .type = Option::Type::path,
                               .value = "FILE",
                               .details = "The three GIS formats need GDAL.",
                               .letter = 'o',
                               .is_repeatable = true};
inline constexpr Option json{.name = "json", .help = "Print the result as JSON instead of the summary"};
inline constexpr Option no_check{
    .name = "no-check", .group = "Evolver", .help = "Skip the cross-check", .excludes = "check"};

}  // namespace of_run

namespace of_conversion {

inline constexpr Option points{
    .name = "POINTS",
    .type = Option::Type::file,
    .help = "Rows of 'x y [weight]', CSV, JSON, STP, TSPLIB or a GIS file; - or nothing reads standard input"};
inline constexpr Option output{.name = "output",
                               .type = Option::Type::path,
                               .value = "FILE",
                               .help = "Write the datafile here instead of standard output, and h beside it",
                               .details = "The script includes the datafile by its name.",
                               .letter = 'o'};
inline constexpr Option script{
    .name = "script", .type = Option::Type::path, .value = "FILE", .help = "Write the script here instead of h"};
inline constexpr Option no_script{.name = "no-script", .help = "Write no script", .excludes = "script"};
inline constexpr Option allow_crossings{.name = "allow-crossings", .help = "Give the true WMST, whose edges may cross"};
inline constexpr Option pick{.name = "pick",
                             .help = "Place the points in a browser, starting from POINTS if given",
                             .details = "The page is opened with $BROWSER or xdg-open."};

}  // namespace of_conversion

CommandLine wsmt_run_line();
CommandLine wsmt2fe_line();

}  // namespace wsmt::cli
