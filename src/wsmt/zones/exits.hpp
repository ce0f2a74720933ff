// The terminals that the solver gets in place of those which are cut off, and joining those to its tree.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/core/priced_tree.hpp"
#include "wsmt/zones/subdivision/access.hpp"
#include "wsmt/zones/zoned_tree.hpp"

namespace wsmt::zones {

struct Sites {
  /// With what is left of the given edges, which need not be connected.
  Tree tree;
  /// For each given terminal, that of `tree` which stands for it, or `no_index`.
  std::vector<Index> of_terminal;
};

/// Each terminal that is cut off gives way to its exit or, unless `joins_all`, to nothing. Exits within the tolerance
/// of each other, or of a terminal, are one.
Sites sites_for(const Tree& given, std::span<const CutOff> cut_off, bool joins_all, double tolerance);

/// The tree on the sites as one on the given terminals, each with its straight way out at the factor 1.
ZonedTree with_exits(const ZonedTree& on_sites, const Tree& given, std::span<const Index> site_of, double tolerance);

/// Lets the outputs tell which edges are exits.
void show_exits(PricedTree& priced, const std::vector<bool>& is_exit);

/// For the summary. The exits must be the last column.
Message account_of_exits(const PricedTree& priced);

}  // namespace wsmt::zones
