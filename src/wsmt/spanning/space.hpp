// The weighted minimum spanning tree in space.
#pragma once

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {

/// Its edges, on the terminals of `sites`. Of edges that cost the same, that between the earliest terminals comes
/// first.
std::vector<Edge> spanning_edges_in_space(const Tree3& sites, const Metric& metric = {}, const Monitor& monitor = {});

}  // namespace wsmt
