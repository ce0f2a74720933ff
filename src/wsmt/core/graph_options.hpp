// The options of graph files. The readers obey them, and they choose the model.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt::option {

inline constexpr Option graph{
    .name = "graph",
    .group = "Graphs",
    .help = "Keep to the edges of an STP file, although it has coordinates",
    .details =
        "A file without coordinates, or whose name ends in .gr, is a graph anyway. The method is search, which is then "
        "the default, or start."};
inline constexpr Option resume{.name = "resume",
                               .type = Option::Type::file,
                               .value = "FILE",
                               .group = "Graphs",
                               .help = "A JSON result in the same graph, for the search to go on from"};

inline constexpr std::array of_graphs{graph, resume};

}  // namespace wsmt::option
