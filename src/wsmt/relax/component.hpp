// Moving the Steiner points of one full component to its least Euclidean length.
#pragma once

#include "wsmt/relax/melzak.hpp"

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
double component_length(std::span<const Junction> junctions, Index steiner_points);

}  // namespace wsmt
