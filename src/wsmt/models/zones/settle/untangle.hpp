// Making a plane tree of a forest whose edges touch, cross or overlap.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

/// Joins edges where they meet, and opens the cycles that this makes, so that the cost can only fall. All vertices on
/// existing lines become taps, and count as one. Returns whether anything has changed.
bool untangle(EmbeddedForest& forest, const Subdivision& subdivision);

}  // namespace wsmt::zones
