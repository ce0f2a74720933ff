// Bringing a whole tree in space to rest.
#pragma once

#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

/// It takes any tree, and moves its Steiner points to the least length. Where ways wind, two may meet in one of four
/// edges, and one that gains nothing is left out.
Tree3 at_rest(const Tree3& tree, const Metric& metric);

/// Whether three edges pull evenly at each Steiner point, which fails where the least length has two of them meet.
bool is_balanced(const Tree3& tree);

/// The same tree without loose ends and bends, and with three edges at each Steiner point. Some may share a place.
Tree3 with_plain_junctions(const Tree3& tree);

}  // namespace wsmt::space
