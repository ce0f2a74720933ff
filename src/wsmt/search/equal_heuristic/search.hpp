// A short tree, regardless of weights: generate candidate components, then concatenate them.
#pragma once

#include "wsmt/search/search.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// A valid tree on the terminals of `given`, whose edges play no part.
Tree equal_heuristic_tree(const Tree& given, Effort effort, const Random& random, const Monitor& monitor);

}  // namespace wsmt
