// The picker (section 5 of the paper): a page on which the user places the terminals.
#pragma once

#include <functional>

#include "wsmt/core/instance.hpp"

namespace wsmt {

inline constexpr std::size_t picker_limit = 5000;

/// Serves the page on a free port of 127.0.0.1, starting from the given terminals, and passes its address to
/// `on_ready`. Returns the points when the user finishes. Only requests with the address's random token are answered.
Instance pick_points(std::span<const Terminal> terminals, const Labels& labels,
                     const std::function<void(const std::string&)>& on_ready);

}  // namespace wsmt
