// Proving the cheapest tree that carries flows in a graph.
#pragma once

#include <optional>

#include "wsmt/flows/price.hpp"
#include "wsmt/models/roads/flows/contraction.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::roads {

/// The time grows threefold with each.
inline constexpr Index most_terminals_of_proof = 14;

/// The vertices of the contracted graph that a table of 2 GiB has room for.
Index most_vertices_of_proof(const Contraction& problem, const flows::Price& price);

/// Whether the proof takes about a second at most, and so no longer than a search.
bool is_proof_quick(const Contraction& problem, const flows::Price& price);

/// The edges that carry anything at a price, in a cheapest tree. Nothing if the monitor has stopped it.
std::optional<std::vector<Index>> proven_flow_edges(const Contraction& problem, const flows::Price& price,
                                                    const Monitor& monitor);

}  // namespace wsmt::roads
