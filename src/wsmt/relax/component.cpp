#include "wsmt/relax/component.hpp"

#include <Eigen/LU>

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/newton.hpp"

namespace wsmt {
namespace {

/// Handles what the construction cannot: Steiner points that meet each other, or whose neighbours change order.
void minimise_numerically(std::span<Junction> junctions, Index steiner_points) {
  using Plane = Strings<2>;
  const Point origin = junctions.back().at;
  const double scale = component_length(junctions, steiner_points) / steiner_points;
  if (scale == 0) return;
  Plane net;
  net.free = steiner_points;
  net.points.reserve(junctions.size());
  net.strings.reserve(junctions.size());
  for (const Junction& junction : junctions) {
    net.points.emplace_back((junction.at.x - origin.x) / scale, (junction.at.y - origin.y) / scale);
  }
  for (Index s = 0; s < steiner_points; ++s) {
    for (const Index v : junctions[s].around) {
      if (v > s) net.strings.push_back({{s, v}});
    }
  }
  // Gaussian elimination from the leaves. A string's second end is the child, so the strings are in top-down order.
  std::vector<Plane::Matrix> below(steiner_points);
  std::vector<Plane::Matrix> inverse(steiner_points);
  net.minimise(1e-14, [&](std::vector<Plane::Vector>& step) {
    std::ranges::fill(below, Plane::Matrix::Zero());
    for (std::size_t i = net.strings.size(); i-- > 0;) {
      const Plane::String& string = net.strings[i];
      const auto [parent, child] = string.ends;
      if (child >= steiner_points) {
        below[parent] += string.stiffness;
        continue;
      }
      inverse[child] = (string.stiffness + below[child]).inverse();
      const Plane::Matrix carried = string.stiffness * inverse[child];
      below[parent] += carried * below[child];  // springs in series, in the form that does not cancel
      step[parent] += carried * step[child];
    }
    step[0] = below[0].inverse() * step[0];
    for (const Plane::String& string : net.strings) {
      const auto [parent, child] = string.ends;
      if (child < steiner_points) step[child] = inverse[child] * (step[child] + string.stiffness * step[parent]);
    }
  });
  for (Index s = 0; s < steiner_points; ++s) {
    junctions[s].at = origin + scale * Point{net.points[s].x(), net.points[s].y()};
  }
}

/// Whether a Steiner point pinned on a terminal stays there: its other two edges must not pull it off.
bool stays_pinned(std::span<const Junction> junctions, Index s) {
  Point pull;
  int edges = 0;
  for (const Index v : junctions[s].around) {
    if (junctions[v].at == junctions[s].at) continue;
    pull = pull + unit(junctions[v].at - junctions[s].at);
    ++edges;
  }
  return edges == 2 && norm(pull) <= 1 + tolerance::vanished / 10;
}

}  // namespace

// Guesses which Steiner points end on terminals, constructs the pieces between them, and checks the forces on the
// guessed ones. The length is convex, so a guess that passes is the minimum.
ComponentRelaxer::Construction ComponentRelaxer::construct(std::span<Junction> junctions, Index steiner_points,
                                                           double give_up_at) {
  for (Index s = 0; s < steiner_points; ++s) orient(junctions, s);
  if (give_up_at < infinity && melzak_.measure(junctions, 0) >= give_up_at) return Construction::too_long;
  pending_.assign(1, 0);
  for (int releases = 0; releases < 4; ++releases) {
    while (!pending_.empty()) {
      const Index seed = pending_.back();
      pending_.pop_back();
      melzak_.measure(junctions, seed);
      const auto arcs = melzak_.construct();
      const auto shortest = std::ranges::min_element(
          arcs, {}, [&](const Melzak::Arc& arc) { return arc.vertex >= steiner_points ? arc.length : infinity; });
      if (shortest->vertex >= steiner_points && shortest->length <= 0) {
        Junction& steiner = junctions[shortest->parent];
        steiner.at = junctions[shortest->vertex].at;
        steiner.pinned = true;
        std::ranges::copy_if(steiner.around, std::back_inserter(pending_),
                             [&](Index v) { return !junctions[v].pinned; });
        continue;
      }
      for (const Melzak::Arc& arc : arcs) {
        if (arc.length < 0) return Construction::failed;
        junctions[arc.parent].at = melzak_.parent_position(arc);
      }
    }
    Index loose = 0;
    while (loose < steiner_points && (!junctions[loose].pinned || stays_pinned(junctions, loose))) ++loose;
    if (loose == steiner_points) return Construction::found;
    junctions[loose].pinned = false;
    orient(junctions, loose);
    pending_.push_back(loose);
  }
  return Construction::failed;
}

ComponentRelaxer::Outcome ComponentRelaxer::relax(std::span<Junction> junctions, Index steiner_points,
                                                  double give_up_at) {
  if (steiner_points == 1) {
    junctions[0].at = fermat_point(junctions[1].at, junctions[2].at, junctions[3].at);
    return {component_length(junctions, 1)};
  }
  before_.clear();
  for (const Junction& junction : junctions.first(steiner_points)) before_.push_back(junction.at);
  const Construction construction = construct(junctions, steiner_points, give_up_at);
  if (construction == Construction::too_long) return {give_up_at};
  for (Junction& junction : junctions.first(steiner_points)) junction.pinned = false;
  if (construction == Construction::failed) {
    for (Index s = 0; s < steiner_points; ++s) junctions[s].at = before_[s];
    minimise_numerically(junctions, steiner_points);
  }
  return {component_length(junctions, steiner_points), construction == Construction::found};
}

}  // namespace wsmt
