// Moving the free points of a tree in space to its least length, with a lower bound on that.
#pragma once

#include <memory>
#include <span>

#include "wsmt/geometry/point3.hpp"

namespace wsmt {

/// Keeps its work space between calls, so one serves many trees.
class SpaceRelaxer {
 public:
  /// The first is the root, and each of the others comes after its parent. The root and the leaves must be fixed.
  struct Node {
    Point3 at;
    Index parent = no_index;
    bool is_free = false;
    /// Of the edge from its parent. It must be positive, and only a relaxer `with_tensions` heeds it.
    double tension = 1;
  };
  struct Goal {
    /// How far apart the bounds may end, in mean edges. With 0 the points come to rest.
    double precision = 0;
    /// The work ends as soon as the lower bound reaches this. If `must_decide`, it goes on until one bound has passed.
    double give_up_at = infinity;
    bool must_decide = false;
  };
  /// On the least length. `upper` is that of the points as they are left, and infinite after giving up.
  struct Bounds {
    double lower = 0;
    double upper = infinity;
  };

  /// At rest, an edge that is shorter than this many mean edges has vanished.
  static constexpr double vanished = 1e-11;

  static std::unique_ptr<SpaceRelaxer> of(const Metric& metric);
  /// Its lengths are straight, and each counts times its tension.
  static std::unique_ptr<SpaceRelaxer> with_tensions();
  virtual ~SpaceRelaxer() = default;

  virtual Bounds relax(std::span<Node> nodes, const Goal& goal) = 0;
};

}  // namespace wsmt
