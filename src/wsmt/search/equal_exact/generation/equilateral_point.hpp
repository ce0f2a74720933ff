// A branch that may be part of a shortest tree: an equilateral point of P. Winter and M. Zachariasen, "Euclidean
// Steiner minimum trees: an improved exact algorithm" (1997), with the arc that has passed their tests.
#pragma once

#include <optional>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/equal_exact/generation/terminal_index.hpp"

namespace wsmt::equal_exact {

using Terminals = boost::container::small_vector<Index, 10>;

/// Its vectors mean what those of a `Branch` do. Places are relative to the terminal `anchor`, so that no digits are
/// lost far from the origin.
struct EquilateralPoint {
  Terminals terminals;  // sorted
  Index anchor = 0;     // the one nearest to its first Steiner point, the tip
  Point target;
  Point length;
  std::array<Point, 2> headings;  // the first and the last, counterclockwise
  Point centre;                   // of a disc that holds the tip at any of these
  double radius = 0;
  /// The edge that enters it is no longer than this.
  double reach = 0;
  /// Its terminals can be joined otherwise for this length, wherever it stands in a tree.
  double upper_bound = 0;
  const EquilateralPoint* right = nullptr;  // both are null for a terminal alone
  const EquilateralPoint* left = nullptr;

  [[nodiscard]] bool is_terminal() const { return right == nullptr; }
  [[nodiscard]] std::span<const Index> members() const { return {terminals.data(), terminals.size()}; }
  [[nodiscard]] Point tip(Point heading) const { return target - dot(length, heading) * heading; }
  void append_to(Topology& topology) const;
};

EquilateralPoint eq_point_of(Index terminal, const TerminalIndex& around);

/// A Steiner point with these two equilateral points, unless it can be in no shortest tree. `upper_bound` is one known
/// for its terminals.
std::optional<EquilateralPoint> fork_of(const EquilateralPoint& right, const EquilateralPoint& left,
                                        const TerminalIndex& around, double upper_bound = infinity);

/// The length of the full component that an edge from a terminal to an equilateral point makes, unless it can be in no
/// shortest tree.
std::optional<double> closed_length(Index terminal, const EquilateralPoint& eq_point, const TerminalIndex& around);

}  // namespace wsmt::equal_exact
