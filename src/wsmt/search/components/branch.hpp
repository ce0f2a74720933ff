// Half of a full component, summarised so that joining two and pricing the result take constant time. The equilateral
// points and their feasible arcs are those of P. Winter and M. Zachariasen, "Euclidean Steiner minimum trees: an
// improved exact algorithm" (1997); carrying the weighted cost along with them is ours.
#pragma once

#include <optional>

#include "wsmt/geometry/fermat.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// The unit heading u of the edge that enters a branch fixes all its edges, and each length is linear in u. So a sum of
/// lengths is stored as the vector whose dot product with u gives it.
struct Branch {
  Point target;  // the entering edge heads for this
  Point first;   // all edges have positive length for u from `first` counterclockwise to `last`; zero for a terminal
  Point last;
  Point length;             // of its edges
  Point terminal_length;    // half that of its edges to terminals
  Point terminal_cost;      // the same, with each edge weighted by its terminal
  double lightest = 0;      // the least weight of its terminals
  bool is_terminal = true;  // a terminal alone, with no edges
};

inline Branch branch_of(Point at, double weight) { return {at, {}, {}, {}, {}, {}, weight, true}; }

/// The vector whose dot product with the heading gives a branch's cost, where its Steiner points weigh `weight`.
inline Point cost_vector(const Branch& branch, double weight) {
  return weight * (branch.length - branch.terminal_length) + branch.terminal_cost;
}

/// The least cost of a branch that is no terminal. A cost is a sine of the heading, and concave where it is positive,
/// so it is least at an end of the arc.
inline double lower_bound_of(const Branch& branch, double weight) {
  const Point costs = cost_vector(branch, weight);
  return std::min(dot(costs, unit(branch.first)), dot(costs, unit(branch.last)));
}

/// A Steiner point with these two branches, if any heading lets it exist.
inline std::optional<Branch> fork_of(const Branch& right, const Branch& left) {
  const Point base = right.target - left.target;
  const Point to_right = (1 / sin60) * perpendicular(right60(base));  // from the Steiner point to each target
  const Point to_left = (1 / sin60) * perpendicular(left60(base));
  const Point right_edge = to_right - left60(right.length);
  const Point left_edge = to_left - right60(left.length);

  Point first = left60(base);
  Point last = left60(first);
  const auto keep_positive = [&](Point normal) {
    const bool first_out = dot(first, normal) < 0;
    const bool last_out = dot(last, normal) < 0;
    if (first_out) first = -perpendicular(normal);
    if (last_out) last = perpendicular(normal);
    return !first_out || !last_out;
  };
  const auto admits = [&](const Branch& branch, Point edge, auto turn) {
    return branch.is_terminal || (keep_positive(perpendicular(turn(branch.first))) &&
                                  keep_positive(-perpendicular(turn(branch.last))) && keep_positive(edge));
  };
  if (!admits(right, right_edge, left60) || !admits(left, left_edge, right60)) return std::nullopt;

  const Point right_half = right.is_terminal ? 0.5 * right_edge : left60(right.terminal_length);
  const Point left_half = left.is_terminal ? 0.5 * left_edge : right60(left.terminal_length);
  const Point right_cost = right.is_terminal ? right.lightest * right_half : left60(right.terminal_cost);
  const Point left_cost = left.is_terminal ? left.lightest * left_half : right60(left.terminal_cost);
  return Branch{left.target + left60(base),  // their equilateral point
                first,
                last,
                to_right + to_left,
                right_half + left_half,
                right_cost + left_cost,
                std::min(right.lightest, left.lightest),
                false};
}

/// The weighted length of the full component that an edge between two branches makes, or infinity if there is none.
inline double joined_cost(const Branch& a, const Branch& b) {
  const Point span = a.target - b.target;  // u times the length for a, and minus that for b
  if (std::min(std::min(cross(a.first, span), cross(span, a.last)),
               std::min(cross(span, b.first), cross(b.last, span))) < 0)
    return infinity;
  const double square = dot(span, span);
  const double middle = square - dot(span, a.length - b.length);
  if (middle <= 0) return infinity;
  const double lightest = std::min(a.lightest, b.lightest);
  const double surcharge = (a.is_terminal ? a.lightest - lightest : 0) + (b.is_terminal ? b.lightest - lightest : 0);
  const double length = std::sqrt(square);
  return lightest * (length - dot(span, a.terminal_length - b.terminal_length) / length) +
         (dot(span, a.terminal_cost - b.terminal_cost) + surcharge * middle / 2) / length;
}

}  // namespace wsmt
