// Spending the budget of an effort on annealing, of whole trees and of windows.
#pragma once

#include "wsmt/models/zones/search/roadmap.hpp"
#include "wsmt/models/zones/settle/embedded_forest.hpp"
#include "wsmt/search/search.hpp"

namespace wsmt::zones {

/// A settled, plane tree that costs no more than any of the starts.
EmbeddedForest cheapest_forest(std::vector<EmbeddedForest> starts, const Subdivision& subdivision,
                               const Roadmap& roadmap, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt::zones
