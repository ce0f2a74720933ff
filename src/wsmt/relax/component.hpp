// Moving the Steiner points of one full component to its least Euclidean length.
#pragma once

#include "wsmt/relax/melzak.hpp"
#include "wsmt/relax/space.hpp"

namespace wsmt {

/// Keeps its work space between calls, so one serves many components.
class ComponentRelaxer {
 public:
  struct Outcome {
    double length = 0;
    /// Constructed, with each vanished edge exactly zero. Otherwise minimised numerically, to 1e-9 of the length.
    bool exact = true;
  };

  /// The first `steiner_points` junctions are the Steiner points, each listed after one of its neighbours; the rest
  /// are the terminals. As soon as the length is known to be `give_up_at` or more, that bound is returned instead and
  /// the positions mean nothing.
  Outcome relax(std::span<Junction> junctions, Index steiner_points, double give_up_at = infinity);

 private:
  enum class Construction { found, too_long, failed };

  Construction construct(std::span<Junction> junctions, Index steiner_points, double give_up_at);

  Melzak melzak_;
  std::vector<Index> pending_;
  std::vector<Point> before_;
};

/// The length of a component laid out as `ComponentRelaxer::relax` takes it.
template <class Junctions>
double component_length(const Junctions& junctions, Index steiner_points) {
  double length = 0;
  for (Index s = 0; s < steiner_points; ++s) {
    for (const Index v : junctions[s].around) {
      if (v > s) length += distance(junctions[s].at, junctions[v].at);
    }
  }
  return length;
}

/// The same in space, where nothing can be constructed but a Fermat point. `exact` then says that each edge which has
/// vanished leads to a terminal, and is exactly zero.
class ComponentRelaxer3 {
 public:
  ComponentRelaxer::Outcome relax(std::span<JunctionAt<Point3>> junctions, Index steiner_points,
                                  double give_up_at = infinity);

 private:
  std::unique_ptr<SpaceRelaxer> relaxer_ = SpaceRelaxer::of({});
  std::vector<SpaceRelaxer::Node> nodes_;
  /// The junction of each node.
  std::vector<Index> order_;
};

template <class At>
using RelaxerOf = std::conditional_t<is_in_plane<At>, ComponentRelaxer, ComponentRelaxer3>;

}  // namespace wsmt
