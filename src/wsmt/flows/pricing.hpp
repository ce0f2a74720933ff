// What a tree costs for its flows.
#pragma once

#include "wsmt/core/option.hpp"
#include "wsmt/core/priced_tree.hpp"
#include "wsmt/flows/price.hpp"

namespace wsmt::flows {

Price price_of(const Settings& settings);

/// For each vertex of a tree, its demand with all that lie beyond it. `descent` is that from the source.
std::vector<double> flows_into(std::span<const Edge> descent, std::vector<double> demands);

/// From a tree in the plane or in space, whose weights are demands. Its edges are turned away from the source, and
/// their factors are multiplied by the price.
PricedTree priced_by_flows(PricedTree priced, Index source, const Price& price);

}  // namespace wsmt::flows
