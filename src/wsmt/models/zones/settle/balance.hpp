// Where the vertices of a cluster would rest, if each edge kept its factor and each vertex its border.
#pragma once

#include "wsmt/models/zones/settle/advance.hpp"

namespace wsmt::zones {

/// Vertices that are not pinned and hang together. Each but the first is joined to an earlier one, its parent.
struct Cluster {
  Cluster(const EmbeddedForest& forest, Index first);

  std::vector<Index> vertices;
  std::vector<Index> parents;  // as positions in that list
};

struct Balance {
  /// They lower the cost all the way, as it is convex.
  std::vector<Motion> motions;
  /// Otherwise it has stopped short: at the end of a border, or as an edge is about to vanish.
  bool is_at_rest = false;
};

Balance balance_of(const EmbeddedForest& forest, const Cluster& cluster, const Subdivision& subdivision);

}  // namespace wsmt::zones
