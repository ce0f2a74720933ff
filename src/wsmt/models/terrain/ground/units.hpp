// Units of height.
#pragma once

#include <optional>
#include <string_view>

namespace wsmt::terrain {

/// The metres in a unit, which is a name as users and files spell it, or a number of metres.
std::optional<double> metres_in(std::string_view unit);

/// A check for an option.
void require_unit(std::string_view unit);

}  // namespace wsmt::terrain
