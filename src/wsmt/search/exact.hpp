// The weighted Steiner minimal tree with a proof.
#pragma once

#include <optional>

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// The most terminals of unequal weights. Those of equal weight may be any number.
inline constexpr Index exact_limit = 20;

/// The plane tree of least weighted length on the terminals of `sites`, whose edges play no part.
/// Throws `std::invalid_argument` if they are too many, and `std::runtime_error` if the proof would
/// take more than 4 GiB. The monitor cannot stop it, and a pattern of a few hundred terminals can take hours.
Tree exact_tree(const Tree& sites, const Monitor& monitor = {});

/// As `exact_tree`, but the monitor can stop it. Where there is no proof, because it was stopped, the terminals are too
/// many or the memory does not suffice, it gives nothing. `solve` gives its best tree when it is stopped.
std::optional<Tree> try_exact_tree(const Tree& sites, const Monitor& monitor);

}  // namespace wsmt
