// Terminals that lie on one plane, however it is tilted. The search of the plane knows those best.
#pragma once

#include <optional>

#include "wsmt/search/search.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

struct FlatTree {
  /// Its Steiner points are on the plane.
  Tree3 tree;
  /// The terminals are off the plane by no more than rounding, so space has nothing to add.
  bool is_exactly_flat = false;
};

/// Nothing unless the terminals of this tree are on a plane, to within a small share of its edges.
std::optional<FlatTree> search_if_flat(const Tree3& start, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt::space
