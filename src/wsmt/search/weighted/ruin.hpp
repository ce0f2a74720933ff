// Moves that take a forest apart around one terminal, for `Reconnector` to mend.
#pragma once

#include "wsmt/search/weighted/neighbourhood.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// Cuts a few edges near `focus`, or a run of terminals out of one of its components.
void ruin(Forest& forest, const Neighbourhoods& near, Index focus, Random& random);

}  // namespace wsmt
