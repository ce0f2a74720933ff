// The cheapest links that bypass each key path and each junction, from outside their own Voronoi regions.
#pragma once

#include "wsmt/graph/moves.hpp"

namespace wsmt::graph {

struct Detours {
  explicit Detours(const Neighbourhood& neighbourhood);

  /// For each node: from its subtree to beyond its path, and to beyond its parent's path.
  std::vector<Link> past_path;
  std::vector<Link> past_parent;
  /// For each node that is no terminal: those between the subtrees of its children.
  Buckets<Link> across;
};

}  // namespace wsmt::graph
