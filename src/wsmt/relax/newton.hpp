// Minimising a sum of weighted lengths, also where some vanish. Each length |d| is smoothed to sqrt(|d|^2 + blur^2)
// and the blur is driven to zero. Newton's method on that converges only from very near, so each edge also carries an
// estimate of its direction of pull, as in T. Chan, G. Golub and P. Mulet, "A nonlinear primal-dual method for total
// variation-based image restoration" (1999).
#pragma once

#include <Eigen/Core>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

/// Strings between points. The first `free` points move. Lengths should be scaled to about 1.
template <int Dimension>
struct Strings {
  using Vector = Eigen::Matrix<double, Dimension, 1>;
  using Matrix = Eigen::Matrix<double, Dimension, Dimension>;

  struct String {
    Edge ends;
    double tension = 1;
    Vector pull = Vector::Zero();       // within the unit ball
    Matrix stiffness = Matrix::Zero();  // its block of the Newton matrix
  };

  std::vector<Vector> points;
  std::size_t free = 0;
  std::vector<String> strings;

  /// `solve(step)` replaces the forces on the free points by the displacements that balance them under `stiffness`.
  template <class Solve>
  void minimise(double final_blur, Solve&& solve) {
    for (double blur = 0.03;; blur = std::max(blur / (blur > 1e-4 ? 30 : 1000), final_blur)) {
      const bool last = blur == final_blur;
      for (int i = 0; i < 200; ++i) {
        if (newton_step(blur, solve) < (last ? 1e-7 : 0.3)) break;
      }
      if (last) return;
    }
  }

 private:
  /// Returns the largest change of a string as a share of its smoothed length, or 0 when only rounding is left.
  template <class Solve>
  double newton_step(double blur, Solve& solve) {
    step_.assign(points.size(), Vector::Zero());
    for (String& string : strings) {
      const Vector span = points[string.ends.a] - points[string.ends.b];
      const double inverse = 1 / std::sqrt(span.squaredNorm() + blur * blur);
      const Vector direction = inverse * span;
      const Matrix outer = string.pull * direction.transpose();
      // The surplus on the diagonal keeps a chain of collinear strings solvable.
      string.stiffness =
          string.tension * inverse * ((1 + 1e-11) * Matrix::Identity() - (outer + outer.transpose()) / 2);
      step_[string.ends.a] -= string.tension * direction;
      step_[string.ends.b] += string.tension * direction;
    }
    std::fill(step_.begin() + static_cast<std::ptrdiff_t>(free), step_.end(), Vector::Zero());
    solve(step_);

    double share = 1;
    while (!(energy_change(blur, share) <= 0)) {
      share /= 4;
      if (share < 1e-12) return 0;
    }
    double largest = 0;
    for (String& string : strings) {
      const Vector span = points[string.ends.a] - points[string.ends.b];
      const Vector change = step_[string.ends.a] - step_[string.ends.b];
      const double inverse = 1 / std::sqrt(span.squaredNorm() + blur * blur);
      string.pull = inverse * (span + share * (change - inverse * span.dot(change) * string.pull));
      if (string.pull.squaredNorm() > 1) string.pull.normalize();
      if (change.squaredNorm() > 1e-30) largest = std::max(largest, change.squaredNorm() * inverse * inverse);
    }
    for (std::size_t v = 0; v < free; ++v) points[v] += share * step_[v];
    return std::sqrt(largest);
  }

  /// Summed as differences, which stay accurate long after the energy itself has stopped changing.
  [[nodiscard]] double energy_change(double blur, double share) const {
    double sum = 0;
    for (const String& string : strings) {
      const Vector span = points[string.ends.a] - points[string.ends.b];
      const Vector change = share * (step_[string.ends.a] - step_[string.ends.b]);
      const double before = std::sqrt(span.squaredNorm() + blur * blur);
      const double after = std::sqrt((span + change).squaredNorm() + blur * blur);
      sum += string.tension * change.dot(2 * span + change) / (before + after);
    }
    return sum;
  }

  std::vector<Vector> step_;
};

}  // namespace wsmt
