// Refusing or leaving out the terminals that are cut off, and telling the user of them.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/zones/exits.hpp"
#include "wsmt/zones/layers/layer_stack.hpp"

namespace wsmt::zones {

/// Parts of a refusal.
Message terminal_with_place(const Start& start, const std::string& file, Index t);
Message remedies_for_cut_off(std::size_t count, std::size_t terminals);

/// Names each on a line of its own, with its barrier and its depth, and then the remedies. `file` has the terminals.
[[noreturn]] void refuse_cut_off(const Start& start, const std::string& file, std::span<const CutOff> cut_off,
                                 const ClippedZones& clipped, bool has_clearance);

/// Leaves only the sites in the start, with the ids that they had, and warns of the rest.
std::vector<Solution::Skipped> skip_cut_off(Start& start, const std::string& file, const Sites& sites,
                                            std::vector<Remark>& remarks);

}  // namespace wsmt::zones
