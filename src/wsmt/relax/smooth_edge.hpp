// The length of an edge in space, with its kinks rounded off by a blur, for the primal-dual method of newton.hpp. Each
// root sqrt(u^2 + blur^2) carries an estimate of its own slope.
#pragma once

#include "wsmt/relax/symmetric.hpp"

namespace wsmt {

template <bool winds>
class SmoothEdge;

/// The surplus over 1 keeps a chain of collinear edges solvable.
inline constexpr double stiffness_of_line = 1 + 1e-11;

template <>
class SmoothEdge<false> {
 public:
  static double length_of(Point3 span, double blur, double /*stretch*/) {
    return std::sqrt(dot(span, span) + blur * blur);
  }
  /// The least tension with which an edge can pull so, squared.
  static double squared_tension(Point3 force, double /*stretch*/) { return dot(force, force); }

  /// The first estimate of the pull is `trust` times the gradient; with 0 the last one is kept.
  void linearise(Point3 span, double blur, double stretch, double trust) {
    length = length_of(span, blur, stretch);
    inverse = 1 / length;
    gradient = inverse * span;
    if (trust > 0) pull_ = trust * gradient;
    stiffness = Symmetric::of(-inverse * pull_, gradient, stiffness_of_line * inverse);
  }

  /// After a share of the step that changes the span so.
  void update(Point3 change, double share) {
    pull_ = gradient + share * inverse * (change - dot(gradient, change) * pull_);
    if (const double square = dot(pull_, pull_); square > 1) pull_ = 1 / std::sqrt(square) * pull_;
  }

  double length = 0;
  double inverse = 0;
  Point3 gradient;
  Symmetric stiffness;

 private:
  Point3 pull_;
};

/// The greater of the straight length and the stretched rise, as their mean plus half their difference.
template <>
class SmoothEdge<true> {
 public:
  static double length_of(Point3 span, double blur, double stretch) {
    const double straight = SmoothEdge<false>::length_of(span, blur, 1);
    const double wound = root(stretch * span.z, blur);
    return (straight + wound) / 2 + root((straight - wound) / 2, blur);
  }
  static double squared_tension(Point3 force, double stretch) {
    const double square = dot(force, force);
    if (stretch * stretch * force.z * force.z <= square) return square;
    const double on_rim = (std::sqrt(stretch * stretch - 1) * norm(force.level()) + std::abs(force.z)) / stretch;
    return on_rim * on_rim;
  }

  void linearise(Point3 span, double blur, double stretch, double trust) {
    stretch_ = stretch;
    straight_.linearise(span, blur, 1, trust);
    wound_.linearise(stretch * span.z, blur, trust);
    excess_.linearise((straight_.length - wound_.value) / 2, blur, trust);
    length = (straight_.length + wound_.value) / 2 + excess_.value;
    inverse = 1 / length;
    const Point3 climb{0, 0, stretch * wound_.slope};
    apart_ = 0.5 * (straight_.gradient - climb);
    gradient = 0.5 * (straight_.gradient + climb) + excess_.slope * apart_;
    const double share = (1 + excess_.pull) / 2;
    const Symmetric& own = straight_.stiffness;
    stiffness = Symmetric{share * own.xx, share * own.xy,
                          share * own.xz, share * own.yy,
                          share * own.yz, share * own.zz + (1 - share) * stretch * stretch * wound_.curvature()} +
                Symmetric::of(excess_.curvature() * apart_, apart_, 1e-10 * inverse);
  }

  void update(Point3 change, double share) {
    straight_.update(change, share);
    wound_.update(share * stretch_ * change.z);
    excess_.update(share * dot(apart_, change));
  }

  double length = 0;
  double inverse = 0;
  Point3 gradient;
  Symmetric stiffness;

 private:
  static double root(double value, double blur) { return std::sqrt(value * value + blur * blur); }

  struct Root {
    void linearise(double argument, double blur, double trust) {
      value = root(argument, blur);
      slope = argument / value;
      if (trust > 0) pull = trust * slope;
    }
    [[nodiscard]] double curvature() const { return (1 - pull * slope) / value; }
    /// It never quite reaches 1 or -1, where the edge would lose its stiffness.
    void update(double change) {
      constexpr double most_of_the_way = 0.99;
      pull = std::clamp(slope + curvature() * change, pull - most_of_the_way * (1 + pull),
                        pull + most_of_the_way * (1 - pull));
    }

    double value = 0;
    double slope = 0;
    double pull = 0;
  };

  SmoothEdge<false> straight_;
  Root wound_;
  Root excess_;
  /// Half the difference of the gradients of the two lengths.
  Point3 apart_;
  double stretch_ = 1;
};

}  // namespace wsmt
