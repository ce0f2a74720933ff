// What the public functions require of a tree. Each throws `std::invalid_argument`, naming vertices by their indexes.
#pragma once

#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// Weights are positive, all numbers are within the limits, and the edges end on vertices.
void require_numbers(const Tree& tree);

/// There are terminals, at distinct spots, and `require_numbers` holds.
void require_terminals(const Tree& tree);

/// `require_terminals` holds, and the edges form a tree.
void require_tree(const Tree& tree);

}  // namespace wsmt
