// Making a plane tree of a forest whose edges touch, cross or overlap.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

/// Joins edges where they meet, and opens the cycles that this makes, so that the cost can only fall. Returns whether
/// any met.
bool untangle(EmbeddedForest& forest, const Subdivision& subdivision);

}  // namespace wsmt::zones
