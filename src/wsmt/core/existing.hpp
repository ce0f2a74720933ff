// Lines that are built already, for the models that can tap them.
#pragma once

#include "wsmt/core/lines.hpp"
#include "wsmt/core/solution.hpp"
#include "wsmt/core/start.hpp"

namespace wsmt {
namespace option {

inline constexpr Option existing{
    .name = "existing",
    .type = Option::Type::lines,
    .value = "FILE",
    .group = "Lines",
    .help = "Lines that are built: they cost nothing, all count as joined, and the tree may tap them anywhere",
    .details =
        "The result is then a forest, and its totals count new lines only. The terminals must have equal weights.",
    .check = require_filled,
    .plural = "existing lines",
    .layer_option = "existing-layer"};
inline constexpr Option existing_layer{.name = "existing-layer",
                                       .type = Option::Type::text,
                                       .value = "NAME",
                                       .group = "Lines",
                                       .help = "The layer to take from a GIS file of built lines",
                                       .needs = "existing",
                                       .is_per_layer = true};

}  // namespace option

/// Takes their layer out of the instance, and warns if they are far from the terminals. Without one they are empty.
PlaneLines take_existing(Instance& input, const Start& start);

inline Backdrop::Look existing_look() { return {.caption = "existing", .colour = "#0f8a6d", .line_width = 3}; }

/// Lets the outputs tell which vertices are on them.
void show_taps(PricedTree& priced, const std::vector<bool>& is_on_existing);

}  // namespace wsmt
