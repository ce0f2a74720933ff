// Making a plane tree of a web whose edges touch, cross or overlap.
#pragma once

#include "wsmt/models/zones/settle/web.hpp"

namespace wsmt::zones {

/// Joins edges where they meet, and opens the cycles that this makes, so that the cost can only fall. Returns whether
/// any met.
bool untangle(Web& web, const Terrain& terrain);

}  // namespace wsmt::zones
