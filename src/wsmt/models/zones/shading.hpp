// How zones are shaded in the pictures.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/models/zones/zone.hpp"

namespace wsmt {

Backdrop shaded_zones(std::span<const Zone> zones);

}  // namespace wsmt
