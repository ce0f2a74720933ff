// Between the ground and the plane in which trees are found: the one place that measures on the Earth. For an input
// that is not projected, the plane is the ground.
#pragma once

#include <boost/container/static_vector.hpp>

#include "wsmt/core/instance.hpp"
#include "wsmt/core/priced_tree.hpp"

namespace wsmt {

struct Crs;

inline Point point_of(const Network::Vertex& vertex) { return {vertex.at[0], vertex.at[1]}; }

/// Turns the vertices that are still in the input's coordinates into plane metres, if the chart has a projection.
void project(Instance& input);

/// The vertices of a projected tree in degrees. Longitudes keep to the range that the input uses.
std::vector<Point> lonlats_of(const Tree& tree, const Labels& labels);

/// The geodesic lengths of the edges of a projected tree.
std::vector<double> ground_lengths(const Tree& tree, const Labels& labels);

/// The same for any tree.
std::vector<double> lengths_of(const Tree& tree, const Labels& labels);

/// How long a metre is in the middle of the plane; 1 if that has no place on the Earth.
double metre_in_plane(const Labels& labels);

inline Box box_of_terminals(const Tree& tree) { return box_of_points(terminal_points(tree)); }

/// A place of the plane in the input's coordinates, and the distance between two on the ground.
Point input_point(Point point, const Labels& labels);
double ground_distance(Point a, Point b, const Labels& labels);

/// The points that part a straight way in the plane into pieces which are as long as geodesics, to a millionth.
std::vector<Point> waypoints(Point a, Point b, const Labels& labels);

/// How far a line may be from its true course after a change of coordinates, in metres, for terminals of this extent.
inline double course_tolerance(double extent) { return std::clamp(2e-8 * extent, 1e-3, 0.04); }

/// The points between the ends of a projected edge that let a GIS draw it where it runs. They are in `crs`, as is
/// `start`, and their x goes on from that without a jump.
std::vector<Point> course_between(Point a, Point b, Point start, const Crs& crs, const Labels& labels,
                                  double tolerance);

/// A projected tree with its lengths on the ground, and their sums by the paper's weights.
PricedTree measured_on_ground(const Tree& tree, const Labels& labels);

/// The tree's totals on the ground, by the paper's weights.
Totals ground_totals(const Tree& tree, const Labels& labels);

/// A bound on the cost of any tree on these terminals, from one that holds in the plane.
double bound_on_ground(double bound, const Tree& sites, const Labels& labels);

/// The tree with its lengths and totals on the ground. Each total is scaled by its own ratio of ground to plane, not
/// summed anew, so that a wrong figure from Evolver stays wrong. Figures that are costs go by `other_weights`.
PricedTree on_ground(PricedTree priced, const Labels& labels, std::vector<double> other_weights = {});

/// Where the vertices of a tree are written. Only a projected one is copied.
class Places {
 public:
  /// In the input's coordinates, or in degrees if it was projected and those are asked for.
  Places(const PricedTree& priced, const Labels& labels, bool in_degrees = false);

  [[nodiscard]] Point point(Index v) const { return unprojected_.empty() ? priced_.tree.points[v] : unprojected_[v]; }
  /// Two, or three in space and over heights.
  [[nodiscard]] boost::container::static_vector<double, 3> coordinates(Index v) const;

 private:
  const PricedTree& priced_;
  std::vector<Point> unprojected_;
};

}  // namespace wsmt
