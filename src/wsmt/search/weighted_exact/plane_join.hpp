// The cheapest tree of given components in which no two meet.
#pragma once

#include "wsmt/search/weighted_exact/candidates.hpp"

namespace wsmt {

/// Its components, or none if no such tree costs less than `limit`. If the monitor stops it, the best found so far.
std::vector<FullComponent> cheapest_plane_join(const CandidatesBySet& candidates, Index terminals, double limit,
                                               const Monitor& monitor);

}  // namespace wsmt
