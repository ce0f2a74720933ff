// A list of edges, turned into the neighbours of each vertex.
#pragma once

#include "wsmt/geometry/point.hpp"
#include "wsmt/support/buckets.hpp"

namespace wsmt {

inline Buckets<Index> adjacency(std::size_t vertices, std::span<const Edge> edges) {
  return {vertices, [&](auto put) {
            for (const Edge e : edges) {
              put(e.a, e.b);
              put(e.b, e.a);
            }
          }};
}

/// Each vertex of a tree with its parent, as `{parent, vertex}`, in breadth-first order. The root's is `no_index`.
inline std::vector<Edge> descent_from(Index root, const Buckets<Index>& around) {
  std::vector<Edge> descent{{no_index, root}};
  for (std::size_t i = 0; i < descent.size(); ++i) {
    const auto [parent, v] = descent[i];
    for (const Index child : around[v]) {
      if (child != parent) descent.push_back({v, child});
    }
  }
  return descent;
}

}  // namespace wsmt
