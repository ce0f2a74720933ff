// The full components that a tree under a given cost could have.
#pragma once

#include <map>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/weighted_exact/subsets.hpp"
#include "wsmt/search/weighted_exact/tuning.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// The components on each set, the cheapest first.
using CandidatesBySet = std::map<Subset, std::vector<FullComponent>>;

/// Among them are the components of every plane tree that costs less than `limit`. The terminals must be in order of
/// falling weight. Returns nothing if the memory runs out or the monitor stops it.
std::optional<CandidatesBySet> find_candidates(const Tree& sites, double limit, const ExactTuning& tuning,
                                               const Monitor& monitor);

}  // namespace wsmt
