// How zones are shaded in the pictures.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/zones/layers/clipped_zones.hpp"

namespace wsmt {

Backdrop shaded_zones(const zones::ClippedZones& ground);

}  // namespace wsmt
