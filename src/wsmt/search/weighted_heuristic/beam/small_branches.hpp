// A region's good small branches, from which the beam builds components.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"
#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {

/// A branch with its topology.
struct SmallBranch {
  Branch branch;
  TerminalSet terminals = 0;
  Topology topology;

  [[nodiscard]] Index size() const { return static_cast<Index>(topology.size() + 1) / 2; }

  template <class Visit>
  void for_terminals(Visit&& visit) const {
    for (const Index t : topology) {
      if (t != fork_mark) visit(t);
    }
  }
};

/// A branch as the beam judges it, at the middle of its arc of headings.
struct Estimate {
  Point tip;        // its last Steiner point
  Point direction;  // in which the next edge leaves that
  double length;    // of its edges
  double slope;     // the tangent of half the arc: how fast the next edge spreads
  double cost;      // a little under that at the middle, since the heading may yet turn out better

  Estimate(const Branch& branch, double weight);

  /// What a wide arc is worth, in costs of a terminal: it can reach more terminals, and end on more.
  [[nodiscard]] double freedom(double spacing) const {
    return weighted_tuning.beam.freedom * std::log(1e-9 + slope * (length / spacing + 1));
  }
};

/// Every terminal of `usable`, every pair of neighbours, and for each larger size the best around each terminal.
std::vector<SmallBranch> make_small_branches(const Tree& sites, const Neighbourhoods& near, TerminalSet usable,
                                             const BeamSizes& sizes);

/// The branch on one side of a component's edge, if it can exist.
std::optional<SmallBranch> small_branch_of(const FullComponent& component, Index node, bool below, const Tree& sites);

}  // namespace wsmt
