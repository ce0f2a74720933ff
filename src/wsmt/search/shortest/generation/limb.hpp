// A branch that may be part of a shortest tree: an equilateral point of P. Winter and M. Zachariasen, "Euclidean
// Steiner minimum trees: an improved exact algorithm" (1997), with the arc that has passed their tests.
#pragma once

#include <optional>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/shortest/generation/surroundings.hpp"

namespace wsmt::shortest {

using Terminals = boost::container::small_vector<Index, 10>;

/// Its vectors mean what those of a `Branch` do. Places are relative to the terminal `anchor`, so that no digits are
/// lost far from the origin.
struct Limb {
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
  double rival = 0;
  const Limb* right = nullptr;  // both are null for a terminal alone
  const Limb* left = nullptr;

  [[nodiscard]] bool is_terminal() const { return right == nullptr; }
  [[nodiscard]] std::span<const Index> members() const { return {terminals.data(), terminals.size()}; }
  [[nodiscard]] Point tip(Point heading) const { return target - dot(length, heading) * heading; }
  void append_to(Shape& shape) const;
};

Limb limb_of(Index terminal, const Surroundings& around);

/// A Steiner point with these two limbs, unless it can be in no shortest tree. `rival` is one known for its terminals.
std::optional<Limb> fork_of(const Limb& right, const Limb& left, const Surroundings& around, double rival = infinity);

/// The length of the full component that an edge from a terminal to a limb makes, unless it can be in no shortest tree.
std::optional<double> closed_length(Index terminal, const Limb& limb, const Surroundings& around);

}  // namespace wsmt::shortest
