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

}  // namespace wsmt
