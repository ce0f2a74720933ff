// Newton's method, damped towards Weiszfeld's iteration, which always descends. On a tree a step takes linear time.
#include "wsmt/models/zones/settle/balance.hpp"

#include <Eigen/Core>
#include <Eigen/LU>

namespace wsmt::zones {
namespace {

using Eigen::Matrix2d;
using Eigen::Vector2d;

constexpr int most_steps = 24;
/// A step that promises less than this share of the cost is the last.
constexpr double least_promise = 1e-15;
/// An edge that has shrunk to this share of its length may be about to vanish.
constexpr double shrunk = 1.0 / 16;

Vector2d vector_of(Point p) { return {p.x, p.y}; }

class Newton {
 public:
  Newton(const EmbeddedForest& forest, const Cluster& cluster, const Subdivision& subdivision)
      : origin_(forest.at(cluster.vertices[0])), moving_(cluster.vertices.size()), bodies_(moving_) {
    for (std::size_t i = 0; i < moving_; ++i) {
      const Index v = cluster.vertices[i];
      bodies_[i].at = vector_of(forest.at(v) - origin_);
      if (const Index border = forest.location(v).border; border != no_index)
        bodies_[i].track = &subdivision.line(border);
      for (const Link& link : forest.links(v)) {
        const String string{i, cluster.parents[i], link.factor, distance(forest.at(v), forest.at(link.to))};
        if (forest.is_pinned(link.to)) {
          strings_.emplace_back(string).other = bodies_.size();
          bodies_.emplace_back().at = vector_of(forest.at(link.to) - origin_);
        } else if (i > 0 && link.to == cluster.vertices[string.other]) {
          bodies_[i].to_parent = strings_.size();
          strings_.push_back(string);
        }
      }
    }
  }

  /// Returns whether it has come to rest.
  bool run() {
    double damping = 0.01;
    for (int i = 0; i < most_steps; ++i) {
      const bool is_last = !(find_step(damping) > least_promise);
      const double share = share_within_borders();
      if (!(change(share) < 0)) {
        if (is_last || damping == 1) return true;
        damping = std::clamp(damping * 10, 0.01, 1.0);
        continue;
      }
      for (Body& body : bodies_) body.at += share * body.step;
      if (is_last) return true;
      if (share < 1 ||
          std::ranges::any_of(strings_, [&](const String& s) { return span(s).norm() < shrunk * s.length; }))
        return false;
      damping = std::max(damping / 20, 1e-10);
    }
    return false;
  }

  [[nodiscard]] Point at(std::size_t i) const { return origin_ + Point{bodies_[i].at.x(), bodies_[i].at.y()}; }

 private:
  struct Body {
    Vector2d at = Vector2d::Zero();
    Vector2d force = Vector2d::Zero();
    Vector2d step = Vector2d::Zero();
    Matrix2d stiffness = Matrix2d::Zero();  // and once it is eliminated, the inverse on its track
    const Line* track = nullptr;
    std::size_t to_parent = 0;
  };
  struct String {
    std::size_t one;
    std::size_t other;
    double factor;
    double length;  // at the start
    Matrix2d stiffness = Matrix2d::Zero();
  };

  [[nodiscard]] Vector2d span(const String& string) const { return bodies_[string.other].at - bodies_[string.one].at; }

  /// Returns the share of the cost that the step promises to save.
  double find_step(double damping) {
    for (Body& body : bodies_) {
      body.force.setZero();
      body.stiffness.setZero();
    }
    double cost = 0;
    for (String& string : strings_) {
      const double length = span(string).norm();
      const Vector2d direction = span(string) / length;
      string.stiffness =
          string.factor / length * (Matrix2d::Identity() - (1 - damping) * direction * direction.transpose());
      bodies_[string.one].force += string.factor * direction;
      bodies_[string.other].force -= string.factor * direction;
      bodies_[string.one].stiffness += string.stiffness;
      bodies_[string.other].stiffness += string.stiffness;
      cost += string.factor * length;
    }
    const double promise = eliminate();
    for (std::size_t i = 0; i < moving_; ++i) {
      Body& body = bodies_[i];
      if (i > 0) body.force += strings_[body.to_parent].stiffness * bodies_[strings_[body.to_parent].other].step;
      body.step = body.stiffness * body.force;
    }
    return promise / cost;
  }

  /// From the leaves to the first vertex.
  double eliminate() {
    double promise = 0;
    for (std::size_t i = moving_; i-- > 0;) {
      Body& body = bodies_[i];
      if (body.track != nullptr) {
        const Vector2d along = vector_of(body.track->direction);
        body.stiffness = (along * along.transpose() / along.dot(body.stiffness * along)).eval();
      } else {
        body.stiffness = body.stiffness.inverse().eval();
      }
      promise += body.force.dot(body.stiffness * body.force);
      if (i == 0) break;
      const String& string = strings_[body.to_parent];
      bodies_[string.other].force += string.stiffness * (body.stiffness * body.force);
      bodies_[string.other].stiffness -= string.stiffness * body.stiffness * string.stiffness;
    }
    return promise;
  }

  [[nodiscard]] double share_within_borders() const {
    double share = 1;
    for (std::size_t i = 0; i < moving_; ++i) {
      const Line* track = bodies_[i].track;
      if (track == nullptr) continue;
      const double way = vector_of(track->direction).dot(bodies_[i].step);
      if (way != 0) share = std::min(share, ((way > 0 ? track->length : 0) - track->along(at(i))) / way);
    }
    return share;
  }

  /// Summed as differences, which stay accurate long after the cost itself has stopped changing.
  [[nodiscard]] double change(double share) const {
    double sum = 0;
    for (const String& string : strings_) {
      const Vector2d before = span(string);
      const Vector2d growth = share * (bodies_[string.other].step - bodies_[string.one].step);
      sum += string.factor * growth.dot(2 * before + growth) / (before.norm() + (before + growth).norm());
    }
    return sum;
  }

  Point origin_;
  std::size_t moving_;
  std::vector<Body> bodies_;  // the pinned neighbours come last
  std::vector<String> strings_;
};

}  // namespace

Cluster::Cluster(const EmbeddedForest& forest, Index first) : vertices{first}, parents{0} {
  for (Index i = 0; i < vertices.size(); ++i) {
    for (const Link& link : forest.links(vertices[i])) {
      if (forest.is_pinned(link.to) || link.to == vertices[parents[i]]) continue;
      vertices.push_back(link.to);
      parents.push_back(i);
    }
  }
}

Balance balance_of(const EmbeddedForest& forest, const Cluster& cluster, const Subdivision& subdivision) {
  Newton newton(forest, cluster, subdivision);
  Balance balance{{}, newton.run()};
  for (std::size_t i = 0; i < cluster.vertices.size(); ++i)
    balance.motions.push_back({cluster.vertices[i], newton.at(i), forest.location(cluster.vertices[i]).factor});
  std::ranges::sort(balance.motions, {}, &Motion::vertex);
  return balance;
}

}  // namespace wsmt::zones
