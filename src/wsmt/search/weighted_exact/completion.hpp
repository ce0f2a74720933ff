// What it costs to finish a tree, if components may cross.
#pragma once

#include "wsmt/search/weighted_exact/subsets.hpp"

namespace wsmt {

/// Given what a component on each set costs, the least cost of joining all other terminals to each set.
SubsetCosts completion_costs(const SubsetCosts& components);

}  // namespace wsmt
