// The weighted minimum spanning tree, plane or not (Botelho, Zampirolli and Batista, "An Evolver program for
// weighted Steiner trees", section 5).
#pragma once

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

enum class Crossings { forbidden, allowed };

/// Prim's algorithm from the first terminal: each step adds the cheapest edge that, unless crossings are allowed,
/// meets no earlier edge and runs over no terminal. Ties go to the earliest new terminal, then to the earliest one in
/// the tree. The edges come in the order chosen, each from its old end to its new one.
/// The terminals must be at distinct spots.
Tree weighted_spanning_tree(std::span<const Terminal> terminals, Crossings crossings = Crossings::forbidden,
                            const Monitor& monitor = {});

}  // namespace wsmt
