// Cutting a tree at terminals into parts, each of which is a problem of its own.
#pragma once

#include "wsmt/support/random.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

struct Part {
  Tree3 tree;
  /// Its terminals, as the whole tree numbers them.
  std::vector<Index> terminals;
};

/// Most have from `size` terminals to twice as many. A full component is never cut.
std::vector<Part> parts_of(const Tree3& tree, Index size, Random& random);

/// `sites` has the terminals.
Tree3 whole_of(const Tree3& sites, std::span<const Part> parts);

}  // namespace wsmt::space
