// Searching for the cheapest tree that carries flows in a graph. docs/flows.md describes the design.
#pragma once

#include "wsmt/flows/price.hpp"
#include "wsmt/models/roads/flows/contraction.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt::roads {

/// Trees are edges of the contracted graph. The shortest paths from the source take the preferred edges wherever those
/// lead, and end at terminals.
std::vector<Index> tree_of_shortest_paths(const Contraction& problem, std::span<const Index> preferred = {});

/// It costs no more than any of the starts.
std::vector<Index> cheapest_flow_tree(const Contraction& problem, std::span<const std::vector<Index>> starts,
                                      const flows::Price& price, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt::roads
