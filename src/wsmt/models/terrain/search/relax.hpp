// Letting the bends and junctions of a full component move freely, and come and go.
#pragma once

#include "wsmt/models/terrain/search/forest.hpp"

namespace wsmt::terrain {

struct Relaxed {
  Component component;
  double cost = infinity;
};

/// Its terminals must be its root or leaves. `shortest` is the length under which no edge is halved. It costs no more
/// than before, but for the bends that are not worth having.
Relaxed relaxed(const Terrain& terrain, Component component, double shortest, const Monitor& monitor);

}  // namespace wsmt::terrain
