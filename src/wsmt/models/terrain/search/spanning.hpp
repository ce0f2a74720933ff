// The start: the spanning tree of cheapest paths.
#pragma once

#include "wsmt/models/terrain/search/roadmap.hpp"

namespace wsmt::terrain {

/// The roadmap must join all terminals. Where two paths run together, they are one.
Forest spanning_forest(const Roadmap& roadmap, const Monitor& monitor);

}  // namespace wsmt::terrain
