// The spanning trees that solvers start from.
#pragma once

#include "wsmt/spanning/wmst.hpp"

namespace wsmt {

/// The plane WMST of a tree's terminals.
inline Tree spanning_tree_on(const Tree& sites) {
  std::vector<Terminal> terminals(sites.terminals());
  for (Index t = 0; t < terminals.size(); ++t) terminals[t] = {sites.points[t], sites.weights[t]};
  return weighted_spanning_tree(terminals);
}

/// The same at weight 1, with all lengths multiplied by `scale`.
inline Tree shortest_spanning_tree(const Tree& sites, double scale = 1) {
  std::vector<Terminal> terminals(sites.terminals());
  for (Index t = 0; t < terminals.size(); ++t) terminals[t].at = scale * sites.points[t];
  return weighted_spanning_tree(terminals);
}

}  // namespace wsmt
