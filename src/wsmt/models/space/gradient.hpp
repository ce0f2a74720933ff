// The greatest gradient of a way, as mines state it.
#pragma once

#include <optional>

#include "wsmt/core/option.hpp"

namespace wsmt {

/// A rise over a run, from 1:7, 1/7, 1 in 7, 14% or 0.14. Nothing unless it is one, within the limits.
std::optional<double> parse_gradient(std::string_view text);

/// Throws `std::invalid_argument`.
void require_gradient(std::string_view text);

namespace option {

inline constexpr Option max_gradient{
    .name = "max-gradient",
    .type = Option::Type::property,
    .value = "1:N|PCT%|NUMBER",
    .group = "Space",
    .help = "The steepest that a way in space may be, as 1:7, 14% or 0.14; a steeper edge winds, and so is longer",
    .details = "The terminals must have equal weights. The method is search, which is then the default, or start.",
    .check = require_gradient};

}  // namespace option
}  // namespace wsmt
