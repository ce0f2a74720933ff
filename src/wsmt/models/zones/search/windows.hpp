// Cutting a large tree into subtrees that can be improved apart.
#pragma once

#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

struct Window {
  /// Its fixed vertices are the terminals, and those that it shares with other windows.
  EmbeddedForest forest;
  /// Their numbers in the whole.
  std::vector<Index> places;
  /// Its vertex 0 is joined to the root in another window. With existing lines, that makes it as good as a tap here.
  bool hangs_on_another = false;
};

/// Each has about `size` terminals and junctions. Another root gives other windows. The forest must be compact.
std::vector<Window> windows_of(const EmbeddedForest& forest, Index root, Index size);

/// The forest with the edges of the windows in place of its own.
EmbeddedForest joined(const EmbeddedForest& forest, std::vector<Window> windows);

}  // namespace wsmt::zones
