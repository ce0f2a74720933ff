// Cutting a large tree into subtrees that can be improved apart.
#pragma once

#include "wsmt/models/zones/settle/web.hpp"

namespace wsmt::zones {

struct Window {
  /// Its fixed vertices are the terminals, and those that it shares with other windows.
  Web web;
  /// Their numbers in the whole.
  std::vector<Index> places;
};

/// Each has about `size` terminals and junctions. Another root gives other windows. The web must be compact.
std::vector<Window> windows_of(const Web& web, Index root, Index size);

/// The web with the edges of the windows in place of its own.
Web joined(const Web& web, std::span<const Window> windows);

}  // namespace wsmt::zones
