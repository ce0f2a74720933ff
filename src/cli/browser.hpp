// Running the picker for the user of wsmt2fe.
#pragma once

#include "wsmt/core/instance.hpp"

namespace wsmt::cli {

/// Serves the picker, prints its address, opens a browser where there is one, and waits until the user finishes.
Instance pick_in_browser(std::span<const Terminal> terminals, const Labels& labels);

}  // namespace wsmt::cli
