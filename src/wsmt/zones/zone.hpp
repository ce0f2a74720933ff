// `Zone`, its limits and `ZoneError`.
#pragma once

#include "wsmt/models/zones/zone.hpp"
