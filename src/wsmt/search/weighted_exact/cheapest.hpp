// The cheapest plane tree on a few terminals. docs/search.md describes the design.
#pragma once

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/weighted_exact/tuning.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// Whether a component may not be used.
using Obstruction = std::function<bool(const FullComponent&)>;

/// The components of the cheapest tree on two to `exact_limit` of the terminals of `sites`; none unless it beats `cost`
/// by `proof_tolerance`. `is_barred` may be empty. Returns nothing if the memory runs out. If the monitor stops it, the
/// result proves nothing; one that has said to stop must go on saying so.
std::optional<std::vector<FullComponent>> cheaper_tree(const Tree& sites, std::vector<Index> terminals, double cost,
                                                       const Obstruction& is_barred, const ExactTuning& tuning,
                                                       const Monitor& monitor);

}  // namespace wsmt
