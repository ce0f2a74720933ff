// The cheapest tree of given components in which no two meet.
#pragma once

#include "wsmt/search/exact/contenders.hpp"

namespace wsmt {

/// Its components, or none if no such tree costs less than `limit`. If the monitor stops it, the best found so far.
std::vector<FullComponent> cheapest_plane_join(const Contenders& contenders, Index terminals, double limit,
                                               const Monitor& monitor);

}  // namespace wsmt
