// The options that make the weights demands. The readers obey them too, and leave the weights for the model to check.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt {
namespace option {

inline constexpr Option source{
    .name = "source",
    .type = Option::Type::terminal,
    .value = "NAME|ID",
    .group = "Flows",
    .help = "The terminal that feeds all others; their weights are then demands, which add up along the edges",
    .details =
        "Without it, a weight only makes the edges at its own terminal more expensive. Ids count from 1. The method is "
        "search, which is then the default, or exact or start.",
    .check = require_filled,
    .needs = "flow-exponent"};
inline constexpr Option flow_exponent{
    .name = "flow-exponent",
    .type = Option::Type::real,
    .value = "A",
    .group = "Flows",
    .help = "An edge costs its length times B + flow^A; 0 gives the shortest tree, and 1 the shortest ways",
    .range = {0, 1, "a number from 0 to 1"},
    .needs = "source"};
inline constexpr Option flow_base{.name = "flow-base",
                                  .type = Option::Type::real,
                                  .value = "B",
                                  .group = "Flows",
                                  .help = "What a length costs whatever it carries, as a trench does",
                                  .default_value = "0",
                                  .range = {0, 1e100, "a number of 0 or more"},
                                  .needs = "source"};

inline constexpr std::array of_flows{source, flow_exponent, flow_base};

}  // namespace option

inline bool has_demands(const Settings& settings) { return settings.has(option::source); }

/// For messages.
inline Message with_flows() { return phrase("{} and {}", option::source, option::flow_exponent); }

}  // namespace wsmt
