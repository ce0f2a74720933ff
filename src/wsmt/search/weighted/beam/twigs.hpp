// A region's stock of good small branches, from which the beam builds components.
#pragma once

#include "wsmt/search/weighted/forest/neighbourhood.hpp"
#include "wsmt/search/weighted/tuning.hpp"

namespace wsmt {

/// A branch with its topology.
struct Twig {
  Branch branch;
  TerminalSet terminals = 0;
  Shape shape;

  [[nodiscard]] Index size() const { return static_cast<Index>(shape.size() + 1) / 2; }

  template <class Visit>
  void for_terminals(Visit&& visit) const {
    for (const Index t : shape) {
      if (t != fork_mark) visit(t);
    }
  }
};

/// A branch as the beam judges it, at the middle of its arc of headings.
struct Outlook {
  Point tip;        // its last Steiner point
  Point direction;  // in which the next edge leaves that
  double length;    // of its edges
  double slope;     // the tangent of half the arc: how fast the next edge fans out
  double cost;      // a little under that at the middle, since the heading may yet turn out better

  Outlook(const Branch& branch, double weight);

  /// What a wide fan is worth, in costs of a terminal: it can reach more terminals, and end on more.
  [[nodiscard]] double freedom(double spacing) const {
    return weighted_tuning.beam.freedom * std::log(1e-9 + slope * (length / spacing + 1));
  }
};

/// Every terminal of `usable`, every pair of neighbours, and for each larger size the best around each terminal.
std::vector<Twig> make_twigs(const Tree& sites, const Neighbourhoods& near, TerminalSet usable, const Stock& stock);

/// The branch on one side of a component's edge, if it can exist.
std::optional<Twig> twig_of(const FullComponent& component, Index node, bool below, const Tree& sites);

}  // namespace wsmt
