#include "wsmt/search/shortest/generation/limb.hpp"

#include "wsmt/search/shortest/generation/fan.hpp"
#include "wsmt/search/shortest/tuning.hpp"

namespace wsmt::shortest {
namespace {

constexpr double square(Point p) { return dot(p, p); }

/// One of the two limbs of a fork, with its vectors turned so that they go with the fork's heading.
struct Side {
  const Limb& limb;
  double sine;   // of the turn from its heading to the fork's
  Point target;  // relative to the anchor of the right limb, as are all places here
  Point length;
  Point edge;  // the length of the edge that leads to it

  [[nodiscard]] Point to_fork(Point p) const { return 0.5 * p + sine * perpendicular(p); }
  [[nodiscard]] Point from_fork(Point p) const { return 0.5 * p - sine * perpendicular(p); }
};

/// Narrows the headings of a fork by one test after another. Each returns whether any are left.
class Narrowing {
 public:
  Narrowing(const Limb& right, const Limb& left, const Surroundings& around)
      : around_(around),
        origin_(around.at(right.anchor)),
        left_target_(around.at(left.anchor) - origin_ + left.target),
        base_(right.target - left_target_),
        size_(norm(base_)),
        target_(left_target_ + left60(base_)),
        length_(2 / std::numbers::sqrt3 * perpendicular(base_)),
        sides_{Side{right, sin60, right.target, left60(right.length),
                    1 / sin60 * perpendicular(right60(base_)) - left60(right.length)},
               Side{left, -sin60, left_target_, right60(left.length),
                    1 / sin60 * perpendicular(left60(base_)) - right60(left.length)}},
        fan_(1 / size_ * perpendicular(base_)) {}

  /// Both edges have a length, and meet their limbs at headings that those allow.
  bool keep_existing() {
    if (!(size_ > 0)) return false;
    return std::ranges::all_of(sides_, [&](const Side& side) {
      if (!fan_.keep_positive(fan_.along(side.edge), vanished * size_)) return false;
      return side.limb.is_terminal() ||
             (fan_.keep_positive(fan_.along(perpendicular(side.to_fork(side.limb.headings[0]))), -slack) &&
              fan_.keep_positive(fan_.along(-perpendicular(side.to_fork(side.limb.headings[1]))), -slack));
    });
  }

  /// Each edge is within its limb's reach. With that limb it is at most a rival and the bottleneck between the limbs,
  /// which could take their place.
  bool keep_short(double bottleneck) {
    const auto keep_within = [&](Point length, double most) {
      const Fan::Quadratic room = Fan::constant(most * most) - squared(length);
      return fan_.move_in(0, fan_.negative_stretch(room, 0)) && fan_.move_in(1, fan_.negative_stretch(room, 1));
    };
    return std::ranges::all_of(sides_, [&](const Side& side) {
      return keep_within(side.edge, side.limb.reach + slack * size_) &&
             keep_within(side.edge + side.length, side.limb.rival + bottleneck + slack * size_);
    });
  }

  /// No terminal is nearer to both ends of an edge than these are to each other (Gilbert and Pollak, 1968).
  bool keep_lunes_empty() {
    constexpr int most_rounds = 8;
    for (const std::size_t end : {0U, 1U}) {
      for (int round = 0; round < most_rounds; ++round) {
        const double stretch = std::max(lune_stretch(sides_[0], end), lune_stretch(sides_[1], end));
        if (!fan_.move_in(end, stretch)) return false;
        if (stretch <= slack) break;
      }
    }
    return true;
  }

  /// Neither limb, with its edge, is longer than its rival with an edge from the tip to one of its terminals.
  bool keep_sides_unrivalled() {
    return std::ranges::all_of(sides_, [&](const Side& side) {
      return side.limb.is_terminal() || keep_unrivalled(side.target, side.limb.members(), side.limb.rival);
    });
  }

  /// The same holds for the whole fork.
  bool keep_unrivalled(const Limb& fork) { return keep_unrivalled(target_, fork.members(), fork.rival); }

  /// That of the fork as a tree. A length is a sine of the heading, so it is least at an end.
  [[nodiscard]] double least_length() const {
    return std::min(dot(length_, fan_.heading(fan_.ends[0])), dot(length_, fan_.heading(fan_.ends[1])));
  }

  /// That of the full component in which one edge joins the two limbs, or infinity if there is none.
  [[nodiscard]] double joined_length() const {
    const Point heading = 1 / size_ * base_;
    const auto allows = [](const Limb& limb, Point u) {
      return limb.is_terminal() || (cross(limb.headings[0], u) >= 0 && cross(u, limb.headings[1]) >= 0);
    };
    const bool has_edge = size_ >= dot(sides_[0].limb.length - sides_[1].limb.length, heading);
    return has_edge && allows(sides_[0].limb, heading) && allows(sides_[1].limb, -heading) ? size_ : infinity;
  }

  void place(Limb& fork) const {
    fork.length = length_;
    fork.headings = {fan_.heading(fan_.ends[0]), fan_.heading(fan_.ends[1])};
    const Point middle = 0.5 * (tip_at(fan_.ends[0]) + tip_at(fan_.ends[1]));
    fork.anchor =
        std::ranges::min(fork.terminals, {}, [&](Index t) { return square(around_.at(t) - origin_ - middle); });
    const Point shift = origin_ - around_.at(fork.anchor);
    fork.target = target_ + shift;
    fork.centre = middle + shift;
    fork.radius = distance(middle, tip_at(fan_.ends[0])) + slack * size_;
  }

 private:
  /// The tips that fail for one terminal lie inside a branch of a hyperbola, which is convex. So an arc fails if the
  /// corners of the triangle of its chord and tangents do.
  bool keep_unrivalled(Point target, std::span<const Index> terminals, double rival) {
    const auto losing_disc = [&](Point tip) {
      const double radius = std::max(distance(tip, target) - rival - slack * size_, 0.0);
      return [&, tip, radius](Index t) { return square(around_.at(t) - origin_ - tip) < radius * radius; };
    };
    const auto fails_between = [&](double from, double to) {
      const Point first = tip_at(from);
      const Point last = tip_at(to);
      const double tangent = (to - from) / (1 + from * to);  // of half the arc's angle
      const std::array discs{losing_disc(first), losing_disc(last),
                             losing_disc(0.5 * (first + last) - 0.5 * tangent * perpendicular(last - first))};
      return std::ranges::any_of(terminals, [&](Index t) { return discs[0](t) && discs[1](t) && discs[2](t); });
    };
    for (const std::size_t end : {0U, 1U}) {
      if (std::ranges::none_of(terminals, losing_disc(tip_at(fan_.ends[end])))) continue;
      if (fails_between(fan_.ends[0], fan_.ends[1])) return false;
      double step = fan_.ends[1 - end] - fan_.ends[end];
      for (int i = 0; i < halvings; ++i) {
        step /= 2;
        if (fails_between(fan_.ends[end], fan_.ends[end] + step)) fan_.ends[end] += step;
      }
    }
    return true;
  }

  [[nodiscard]] Fan::Quadratic squared(Point vector) const {
    return Fan::product(fan_.along(vector), fan_.along(vector));
  }

  [[nodiscard]] Point tip_at(double t) const {
    const Point heading = fan_.heading(t);
    return target_ - dot(length_, heading) * heading;
  }

  /// The squared distance of a place from a Steiner point, given the place's offset from that point's target.
  [[nodiscard]] Fan::Quadratic squared_gap(Point offset, Point length) const {
    return Fan::constant(square(offset)) + Fan::product(fan_.along(length), fan_.along(length + 2 * offset));
  }

  /// How far from an end of the fan one terminal stays inside the lune of an edge.
  [[nodiscard]] double lune_stretch(const Side& side, std::size_t end) const {
    const Point heading = fan_.heading(fan_.ends[end]);
    const Point from = target_ - dot(length_, heading) * heading;
    const Point to = side.target - dot(side.length, heading) * side.from_fork(heading);
    const double span = square(to - from);
    const double far = std::sqrt(span) + distance(to, around_.at(side.limb.anchor) - origin_);
    const auto stretch_of = [&](Index t) {
      const Point at = around_.at(t) - origin_;
      if (square(at - from) >= span || square(at - to) >= span) return 0.0;
      const Fan::Quadratic edge = squared(side.edge) - Fan::constant(slack * size_ * size_);
      return std::min(fan_.negative_stretch(squared_gap(at - target_, length_) - edge, end),
                      fan_.negative_stretch(squared_gap(side.to_fork(at - side.target), side.length) - edge, end));
    };
    double stretch = side.limb.is_terminal() ? 0 : stretch_of(side.limb.anchor);
    for (const Index t : around_.neighbours_of(side.limb.anchor)) {
      if (square(around_.at(t) - around_.at(side.limb.anchor)) > far * far) break;
      stretch = std::max(stretch, stretch_of(t));
    }
    return stretch;
  }

  const Surroundings& around_;
  Point origin_;
  Point left_target_;
  Point base_;
  double size_;
  Point target_;
  Point length_;
  std::array<Side, 2> sides_;
  Fan fan_;
};

/// A terminal within 60 degrees of the entering edge would lie in the lune of one that is longer than its distance.
double reach_of(const Limb& fork, const Surroundings& around) {
  double reach = around.longest_edge();
  // The corners of the cone of places that are within 60 degrees at every heading.
  const Point right = right60(-fork.headings[1]);
  const Point left = left60(-fork.headings[0]);
  for (const Index t : around.neighbours_of(fork.anchor)) {
    const Point offset = around.at(t) - around.at(fork.anchor) - fork.centre;
    if (cross(right, offset) > fork.radius && cross(offset, left) > fork.radius)
      reach = std::min(reach, norm(offset) + fork.radius);
  }
  return reach * (1 + slack);
}

/// With its entering edge, a fork is no longer than its rival with an edge from the same start to one of its terminals.
double reach_against_rival(const Limb& fork, const Surroundings& around) {
  const auto least = [&](Point vector) {
    return std::min(dot(vector, fork.headings[0]), dot(vector, fork.headings[1]));
  };
  const double rival = fork.rival + slack * norm(fork.length);
  const double excess = std::max(least(fork.length) - rival, 0.0);
  double reach = infinity;
  for (const Index t : fork.terminals) {
    const Point at = around.at(t) - around.at(fork.anchor);
    const double loss = least(fork.target - at) - rival;  // against a rival that starts infinitely far away
    if (loss <= 0) continue;
    const double gap = distance(at, fork.centre) + fork.radius;
    reach = std::min(reach, (gap - excess) * (gap + excess) / (2 * loss));
  }
  return std::max(reach, 0.0);
}

/// Winter and Zachariasen's wedge test. Whoever leaves a fork by its entering edge, and turns left and right by turns,
/// ends on a terminal between the line of that edge and the line of the left limb's. The same holds on the right.
bool leads_on(const Limb& fork, const Surroundings& around) {
  const Point first = -fork.headings[0];
  const Point last = -fork.headings[1];
  bool on_left = false;
  bool on_right = false;
  const auto completes = [&](Index t) {
    const Point offset = around.at(t) - around.at(fork.anchor) - fork.centre;
    const double blur = -fork.radius - 4 * slack * (std::abs(offset.x) + std::abs(offset.y));
    const bool is_left = cross(right60(first), offset) >= blur && cross(offset, last) >= blur;
    const bool is_right = cross(first, offset) >= blur && cross(offset, left60(last)) >= blur;
    if ((!is_left && !is_right) || std::ranges::binary_search(fork.terminals, t)) return false;
    on_left = on_left || is_left;
    on_right = on_right || is_right;
    return on_left && on_right;
  };
  if (std::ranges::any_of(around.neighbours_of(fork.anchor), completes) || around.size() > most_scanned) return true;
  for (Index t = 0; t < around.size(); ++t) {
    if (completes(t)) return true;
  }
  return false;
}

}  // namespace

void Limb::append_to(Shape& shape) const {
  shape.push_back(is_terminal() ? anchor : fork_mark);
  if (is_terminal()) return;
  right->append_to(shape);
  left->append_to(shape);
}

Limb limb_of(Index terminal, const Surroundings& around) {
  // As in `reach_of`, for each sector in which the edge may leave.
  constexpr std::size_t sectors = 24;
  constexpr std::size_t seen_aside = 3;
  std::array<double, sectors> nearest{};
  nearest.fill(around.longest_edge());
  for (const Index t : around.neighbours_of(terminal)) {
    const Point offset = around.at(t) - around.at(terminal);
    const auto own =
        static_cast<std::size_t>(sectors * (1.5 + std::atan2(offset.y, offset.x) / (2 * std::numbers::pi)));
    for (std::size_t k = own - seen_aside; k <= own + seen_aside; ++k)
      nearest.at(k % sectors) = std::min(nearest.at(k % sectors), norm(offset));
  }
  Limb limb;
  limb.terminals = {terminal};
  limb.anchor = terminal;
  limb.reach = std::ranges::max(nearest) * (1 + slack);
  return limb;
}

std::optional<Limb> fork_of(const Limb& right, const Limb& left, const Surroundings& around, double rival) {
  Narrowing narrowing(right, left, around);
  if (!narrowing.keep_existing()) return std::nullopt;
  const double bottleneck = around.bottleneck(right.members(), left.members());
  if (bottleneck == 0 || !narrowing.keep_short(bottleneck) || !narrowing.keep_lunes_empty() ||
      !narrowing.keep_sides_unrivalled())
    return std::nullopt;
  Limb fork;
  fork.terminals.reserve(right.terminals.size() + left.terminals.size());
  std::ranges::merge(right.terminals, left.terminals, std::back_inserter(fork.terminals));
  fork.rival = std::min({rival, around.rejoining_length(fork.members()), right.rival + left.rival + bottleneck,
                         narrowing.least_length(), narrowing.joined_length()});
  if (!narrowing.keep_unrivalled(fork)) return std::nullopt;
  narrowing.place(fork);
  if (!leads_on(fork, around)) return std::nullopt;
  fork.reach = std::min(reach_of(fork, around), reach_against_rival(fork, around));
  fork.right = &right;
  fork.left = &left;
  return fork;
}

std::optional<double> closed_length(Index terminal, const Limb& limb, const Surroundings& around) {
  const Point from = around.at(terminal) - around.at(limb.anchor);
  const double length = distance(from, limb.target);
  const Point heading = 1 / length * (limb.target - from);
  if (!(cross(limb.headings[0], heading) >= -slack && cross(heading, limb.headings[1]) >= -slack)) return std::nullopt;
  const double edge = length - dot(limb.length, heading);
  const double bottleneck = around.bottleneck(std::span(&terminal, 1), limb.members());
  const double rounding = slack * length;
  if (edge < vanished * length || edge > std::min(bottleneck, limb.reach) + rounding ||
      length > limb.rival + bottleneck + rounding)
    return std::nullopt;
  const auto is_in_lune = [&](Index t) {
    const Point at = around.at(t) - around.at(limb.anchor);
    return std::max(distance(at, from), distance(at, limb.tip(heading))) < edge - rounding;
  };
  if (std::ranges::any_of(around.neighbours_of(terminal), is_in_lune)) return std::nullopt;
  return length;
}

}  // namespace wsmt::shortest
