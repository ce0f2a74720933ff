// The weighted Steiner minimal tree of a few terminals, proven by exhaustion.
#pragma once

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

inline constexpr Index exact_limit = 13;

/// The plane tree of least weighted length on the terminals of `sites`, whose edges play no part.
/// Throws `std::invalid_argument` if there are more than `exact_limit`.
Tree exact_tree(const Tree& sites, const Monitor& monitor = {});

}  // namespace wsmt
