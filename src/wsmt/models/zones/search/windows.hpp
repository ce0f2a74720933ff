// Cutting a large tree into subtrees that can be improved apart.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

struct Window {
  /// Its fixed vertices are the terminals, and those that it shares with other windows.
  EmbeddedForest forest;
  /// Their numbers in the whole.
  std::vector<Index> places;
};

/// Each has about `size` terminals and junctions. Another root gives other windows. The forest must be compact.
std::vector<Window> windows_of(const EmbeddedForest& forest, Index root, Index size);

/// The forest with the edges of the windows in place of its own.
EmbeddedForest joined(const EmbeddedForest& forest, std::span<const Window> windows);

}  // namespace wsmt::zones
