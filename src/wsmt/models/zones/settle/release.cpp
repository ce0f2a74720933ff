#include "wsmt/models/zones/settle/release.hpp"

#include "wsmt/models/zones/settle/advance.hpp"

namespace wsmt::zones {
namespace {

/// The least saving for each unit of motion, as a share of the factors. The cost given up is about its square.
constexpr double least_gain = 2e-6;

/// An edge as seen from the vertex.
struct Arm {
  Index to;
  Point way;
  Point direction;
  double factor;
};
using Arms = boost::container::small_vector<Arm, 4>;

/// A new vertex, and the edges that go with it.
struct Pull {
  IncidentBorder course;  // with the factors on its two sides, which are alike on open ground
  double speed = 1;
  Arms arms{};

  [[nodiscard]] double factor() const { return course.along; }
};

/// With one pull, an edge ties it to the old vertex unless that has no others. Two pulls are tied to each other.
struct Plan {
  boost::container::small_vector<Pull, 2> pulls;
  double tie_factor = 0;  // or 0 for no tie
  double gain = 0;
  bool makes_tap = false;
};

class Release {
 public:
  Release(EmbeddedForest& forest, Index vertex, const Subdivision& subdivision)
      : forest_(forest),
        vertex_(vertex),
        location_(forest.location(vertex)),
        subdivision_(subdivision),
        incident_borders_(subdivision.incident_borders(location_)) {
    for (const Link& link : forest.links(vertex)) {
      const Point way = forest.at(link.to) - location_.at;
      arms_.push_back({link.to, way, unit(way), link.factor});
      shortest_ = std::min(shortest_, norm(way));
      best_.gain = std::max(best_.gain, least_gain * link.factor);
    }
  }

  bool run() {
    if (shortest_ <= 4 * subdivision_.tolerance()) return false;
    for (const IncidentBorder& incident : incident_borders_) consider(incident);
    if (forest_.is_tap(vertex_)) consider_own_taps();
    Point all;
    for (std::size_t i = 0; i < arms_.size(); ++i) {
      all = all + arms_[i].factor * arms_[i].direction;
      for (std::size_t k = 0; k < i; ++k) consider_open(arms_[i].direction + arms_[k].direction);
    }
    if (forest_.is_anchored(vertex_)) return carry_out();
    if (arms_.size() > 2) consider_open(all);
    if (arms_.size() == 2 && location_.corner != no_index) {
      for (const IncidentBorder& incident : incident_borders_) consider_cut(incident);
    }
    return carry_out();
  }

 private:
  /// Whether an edge keeps its factor, and meets no border, as its end starts on a course.
  [[nodiscard]] bool can_follow(const Arm& arm, const IncidentBorder& course) const {
    if (subdivision_.runs_along(course, arm.way)) return true;
    const double side = cross(course.direction, arm.direction);
    if (std::abs(side) < 1e-9 || (side > 0 ? course.left : course.right) != arm.factor) return false;
    return std::ranges::none_of(incident_borders_, [&](const IncidentBorder& incident) {
      return side * cross(course.direction, incident.direction) > 0 &&
             side * cross(incident.direction, arm.direction) > 0 && !subdivision_.runs_along(incident, arm.way);
    });
  }

  void consider(const IncidentBorder& course) {
    Pull pull{course};
    double tied = -pull.factor();
    double whole = forest_.is_anchored(vertex_) ? -infinity : 0;
    for (const Arm& arm : arms_) {
      const double gain = can_follow(arm, course) ? arm.factor * dot(arm.direction, course.direction) : -infinity;
      whole += gain;
      tied += std::max(gain, 0.0);
      if (gain > 0) pull.arms.push_back(arm);
    }
    if (tied > best_.gain) best_ = {{pull}, pull.factor(), tied};
    if (whole > best_.gain) best_ = {{{course, 1, arms_}}, 0, whole};
  }

  void consider_own_taps() {
    for (const IncidentBorder& course : incident_borders_) {
      for (const Arm& arm : arms_) {
        const double gain = arm.factor * dot(arm.direction, course.direction);
        if (course.is_existing && gain > best_.gain && can_follow(arm, course))
          best_ = {{{course, 1, {arm}}}, 0, gain, true};
      }
    }
  }

  void consider_open(Point way) {
    if (norm(way) < 1e-9) return;
    const Point direction = unit(way);
    const auto is_along = [&](const IncidentBorder& incident) {
      return subdivision_.runs_along(incident, shortest_ * direction);
    };
    if (std::ranges::any_of(incident_borders_, is_along)) return;
    const double factor = subdivision_.factor_leaving(location_, shortest_ * direction);
    if (factor < infinity) consider({direction, infinity, factor, factor, factor});
  }

  /// The two edges slide along the borders of the sector left of `first`, and a third crosses that. The saving is
  /// linear in the third edge: its dot product with `slope`.
  void consider_cut(const IncidentBorder& first) {
    const IncidentBorder* second = nullptr;
    for (const IncidentBorder& incident : incident_borders_) {
      if (cross(first.direction, incident.direction) > 1e-9 &&
          (second == nullptr || cross(incident.direction, second->direction) > 0))
        second = &incident;
    }
    if (second == nullptr || first.left == infinity) return;
    const double sine = cross(first.direction, second->direction);
    for (const std::size_t i : {0U, 1U}) {
      const Arm& one = arms_[i];
      const Arm& other = arms_[1 - i];
      if (!can_follow(one, first) || !can_follow(other, *second)) continue;
      const Point slope = -1 / sine *
                          perpendicular(one.factor * dot(one.direction, first.direction) * second->direction +
                                        other.factor * dot(other.direction, second->direction) * first.direction);
      const double speed = cross(slope, second->direction);
      const double other_speed = cross(slope, first.direction);
      if (speed <= 0 || other_speed <= 0) continue;
      const double fastest = std::max(speed, other_speed);
      const double gain = (norm(slope) - first.left) * norm(slope) * sine / fastest;
      if (gain > best_.gain)
        best_ = {{{first, speed / fastest, {one}}, {*second, other_speed / fastest, {other}}}, first.left, gain};
    }
  }

  [[nodiscard]] double saving(double step) const {
    double sum = 0;
    Point tie;
    for (const Pull& pull : best_.pulls) {
      const Point shift = step * pull.speed * pull.course.direction;
      for (const Arm& arm : pull.arms)
        sum += arm.factor * dot(shift, 2 * arm.way - shift) / (norm(arm.way) + norm(arm.way - shift));
      tie = shift - tie;
    }
    return sum - best_.tie_factor * norm(tie);
  }

  /// One that keeps a good part of the first gain, or 0.
  [[nodiscard]] double step() const {
    double step = infinity;
    for (const Pull& pull : best_.pulls) {
      step = std::min(step, pull.course.length / pull.speed);
      for (const Arm& arm : pull.arms) step = std::min(step, 0.9 * norm(arm.way) / pull.speed);
    }
    while (step > 16 * subdivision_.tolerance() && saving(step) < 0.4 * best_.gain * step) step /= 2;
    return step > 16 * subdivision_.tolerance() ? step : 0;
  }

  bool carry_out() {
    const double way = best_.pulls.empty() ? 0 : step();
    if (way == 0) return false;
    std::vector<Motion> motions;
    for (const Pull& pull : best_.pulls) {
      motions.push_back(
          {forest_.add(location_), location_.at + way * pull.speed * pull.course.direction, pull.factor()});
      for (const Arm& arm : pull.arms) forest_.join(motions.back().vertex, arm.to, forest_.part(vertex_, arm.to));
    }
    forest_.set_tap(motions[0].vertex, best_.makes_tap);
    const Edge tie{motions[0].vertex, motions.size() == 2 ? motions[1].vertex : vertex_};
    if (best_.tie_factor > 0) forest_.join(tie.a, tie.b, best_.tie_factor);
    if (advance(forest_, motions, subdivision_) != Outcome::stuck) return true;
    if (best_.tie_factor > 0) forest_.part(tie.a, tie.b);
    for (const Motion& motion : motions) {
      forest_.join(motion.vertex, vertex_, 1);
      forest_.contract(motion.vertex, vertex_);
    }
    return false;
  }

  EmbeddedForest& forest_;
  Index vertex_;
  Location location_;
  const Subdivision& subdivision_;
  IncidentBorders incident_borders_;
  Arms arms_;
  double shortest_ = infinity;
  Plan best_;
};

}  // namespace

bool release(EmbeddedForest& forest, Index vertex, const Subdivision& subdivision) {
  const std::size_t degree = forest.links(vertex).size();
  const bool is_plainly_at_rest = forest.location(vertex).is_open() && degree <= (forest.is_fixed(vertex) ? 1 : 3);
  return degree > 0 && !is_plainly_at_rest && Release(forest, vertex, subdivision).run();
}

}  // namespace wsmt::zones
