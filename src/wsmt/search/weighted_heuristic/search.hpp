// A cheap tree at unequal weights: local search on the components of a given one.
#pragma once

#include "wsmt/search/best_tree.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// The name of the stage, for a `Monitor`, while the best tree has this cost.
std::string progress_of(double cost);

/// That of a search whose tree `search_weighted` is to start from. Where the efforts share their first stage, they must
/// share their start.
Effort effort_of_start(Index terminals, Effort effort);

/// Offers its trees to `best`, which must hold a valid one, and notes there what its independent runs ended at.
void search_weighted(BestTree& best, Effort effort, const Random& random, const Monitor& monitor);

}  // namespace wsmt
