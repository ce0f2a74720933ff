// Moves that take a forest apart around one terminal, for `Reconnector` to mend.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// Cuts a few edges near `focus`, and now and then removes one of its components whole.
void ruin(Forest& forest, const Neighbourhoods& near, Index focus, Random& random);

}  // namespace wsmt
