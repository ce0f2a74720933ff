#include "wsmt/search/equal_exact/generation/equilateral_point.hpp"

#include "wsmt/search/equal_exact/generation/steiner_arc.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {
namespace {

constexpr double square(Point p) { return dot(p, p); }

/// One of the two equilateral points of a fork, with its vectors turned so that they go with the fork's heading.
struct Side {
  const EquilateralPoint& eq_point;
  double sine;   // of the turn from its heading to the fork's
  Point target;  // relative to the anchor of the right equilateral point, as are all places here
  Point length;
  Point edge;  // the length of the edge that leads to it

  [[nodiscard]] Point to_fork(Point p) const { return 0.5 * p + sine * perpendicular(p); }
  [[nodiscard]] Point from_fork(Point p) const { return 0.5 * p - sine * perpendicular(p); }
};

/// Narrows the headings of a fork by one test after another. Each returns whether any are left.
class Narrowing {
 public:
  Narrowing(const EquilateralPoint& right, const EquilateralPoint& left, const TerminalIndex& around)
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
        arc_(1 / size_ * perpendicular(base_)) {}

  /// Both edges have a length, and meet their branches at headings that those allow.
  bool keep_existing() {
    if (!(size_ > 0)) return false;
    return std::ranges::all_of(sides_, [&](const Side& side) {
      if (!arc_.keep_positive(arc_.along(side.edge), vanished * size_)) return false;
      return side.eq_point.is_terminal() ||
             (arc_.keep_positive(arc_.along(perpendicular(side.to_fork(side.eq_point.headings[0]))), -slack) &&
              arc_.keep_positive(arc_.along(-perpendicular(side.to_fork(side.eq_point.headings[1]))), -slack));
    });
  }

  /// Each edge is within its branch's reach. With that branch it is at most an upper bound and the
  /// bottleneck between the equilateral points, which could take their place.
  bool keep_short(double bottleneck) {
    const auto keep_within = [&](Point length, double most) {
      const SteinerArc::Quadratic memory = SteinerArc::constant(most * most) - squared(length);
      return arc_.move_in(0, arc_.negative_stretch(memory, 0)) && arc_.move_in(1, arc_.negative_stretch(memory, 1));
    };
    return std::ranges::all_of(sides_, [&](const Side& side) {
      return keep_within(side.edge, side.eq_point.reach + slack * size_) &&
             keep_within(side.edge + side.length, side.eq_point.upper_bound + bottleneck + slack * size_);
    });
  }

  /// No terminal is nearer to both ends of an edge than these are to each other (Gilbert and Pollak, 1968).
  bool keep_lunes_empty() {
    constexpr int most_rounds = 8;
    for (const std::size_t end : {0U, 1U}) {
      for (int round = 0; round < most_rounds; ++round) {
        const double stretch = std::max(lune_stretch(sides_[0], end), lune_stretch(sides_[1], end));
        if (!arc_.move_in(end, stretch)) return false;
        if (stretch <= slack) break;
      }
    }
    return true;
  }

  /// Neither branch, with its edge, is longer than its upper bound with an edge from the tip to one of its
  /// terminals.
  bool keep_sides_unrivalled() {
    return std::ranges::all_of(sides_, [&](const Side& side) {
      return side.eq_point.is_terminal() ||
             keep_unrivalled(side.target, side.eq_point.members(), side.eq_point.upper_bound);
    });
  }

  /// The same holds for the whole fork.
  bool keep_unrivalled(const EquilateralPoint& fork) {
    return keep_unrivalled(target_, fork.members(), fork.upper_bound);
  }

  /// That of the fork as a tree. A length is a sine of the heading, so it is least at an end.
  [[nodiscard]] double least_length() const {
    return std::min(dot(length_, arc_.heading(arc_.ends[0])), dot(length_, arc_.heading(arc_.ends[1])));
  }

  /// That of the full component in which one edge joins the two branches, or infinity if there is none.
  [[nodiscard]] double joined_length() const {
    const Point heading = 1 / size_ * base_;
    const auto allows = [](const EquilateralPoint& eq_point, Point u) {
      return eq_point.is_terminal() || (cross(eq_point.headings[0], u) >= 0 && cross(u, eq_point.headings[1]) >= 0);
    };
    const bool has_edge = size_ >= dot(sides_[0].eq_point.length - sides_[1].eq_point.length, heading);
    return has_edge && allows(sides_[0].eq_point, heading) && allows(sides_[1].eq_point, -heading) ? size_ : infinity;
  }

  void place(EquilateralPoint& fork) const {
    fork.length = length_;
    fork.headings = {arc_.heading(arc_.ends[0]), arc_.heading(arc_.ends[1])};
    const Point middle = 0.5 * (tip_at(arc_.ends[0]) + tip_at(arc_.ends[1]));
    fork.anchor =
        std::ranges::min(fork.terminals, {}, [&](Index t) { return square(around_.at(t) - origin_ - middle); });
    const Point shift = origin_ - around_.at(fork.anchor);
    fork.target = target_ + shift;
    fork.centre = middle + shift;
    fork.radius = distance(middle, tip_at(arc_.ends[0])) + slack * size_;
  }

 private:
  /// The tips that fail for one terminal lie inside a branch of a hyperbola, which is convex. So an arc fails if the
  /// corners of the triangle of its chord and tangents do.
  bool keep_unrivalled(Point target, std::span<const Index> terminals, double upper_bound) {
    const auto losing_disc = [&](Point tip) {
      const double radius = std::max(distance(tip, target) - upper_bound - slack * size_, 0.0);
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
      if (std::ranges::none_of(terminals, losing_disc(tip_at(arc_.ends[end])))) continue;
      if (fails_between(arc_.ends[0], arc_.ends[1])) return false;
      double step = arc_.ends[1 - end] - arc_.ends[end];
      for (int i = 0; i < halvings; ++i) {
        step /= 2;
        if (fails_between(arc_.ends[end], arc_.ends[end] + step)) arc_.ends[end] += step;
      }
    }
    return true;
  }

  [[nodiscard]] SteinerArc::Quadratic squared(Point vector) const {
    return SteinerArc::product(arc_.along(vector), arc_.along(vector));
  }

  [[nodiscard]] Point tip_at(double t) const {
    const Point heading = arc_.heading(t);
    return target_ - dot(length_, heading) * heading;
  }

  /// The squared distance of a place from a Steiner point, given the place's offset from that point's target.
  [[nodiscard]] SteinerArc::Quadratic squared_gap(Point offset, Point length) const {
    return SteinerArc::constant(square(offset)) +
           SteinerArc::product(arc_.along(length), arc_.along(length + 2 * offset));
  }

  /// How far from an end of the arc one terminal stays inside the lune of an edge.
  [[nodiscard]] double lune_stretch(const Side& side, std::size_t end) const {
    const Point heading = arc_.heading(arc_.ends[end]);
    const Point from = target_ - dot(length_, heading) * heading;
    const Point to = side.target - dot(side.length, heading) * side.from_fork(heading);
    const double span = square(to - from);
    const double far = std::sqrt(span) + distance(to, around_.at(side.eq_point.anchor) - origin_);
    const auto stretch_of = [&](Index t) {
      const Point at = around_.at(t) - origin_;
      if (square(at - from) >= span || square(at - to) >= span) return 0.0;
      const SteinerArc::Quadratic edge = squared(side.edge) - SteinerArc::constant(slack * size_ * size_);
      return std::min(arc_.negative_stretch(squared_gap(at - target_, length_) - edge, end),
                      arc_.negative_stretch(squared_gap(side.to_fork(at - side.target), side.length) - edge, end));
    };
    double stretch = side.eq_point.is_terminal() ? 0 : stretch_of(side.eq_point.anchor);
    for (const Index t : around_.neighbours_of(side.eq_point.anchor)) {
      if (square(around_.at(t) - around_.at(side.eq_point.anchor)) > far * far) break;
      stretch = std::max(stretch, stretch_of(t));
    }
    return stretch;
  }

  const TerminalIndex& around_;
  Point origin_;
  Point left_target_;
  Point base_;
  double size_;
  Point target_;
  Point length_;
  std::array<Side, 2> sides_;
  SteinerArc arc_;
};

/// A terminal within 60 degrees of the entering edge would lie in the lune of one that is longer than its distance.
double reach_of(const EquilateralPoint& fork, const TerminalIndex& around) {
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

/// With its entering edge, a fork is no longer than its upper bound with an edge from the same start to one of its
/// terminals.
double reach_under_upper_bound(const EquilateralPoint& fork, const TerminalIndex& around) {
  const auto least = [&](Point vector) {
    return std::min(dot(vector, fork.headings[0]), dot(vector, fork.headings[1]));
  };
  const double upper_bound = fork.upper_bound + slack * norm(fork.length);
  const double excess = std::max(least(fork.length) - upper_bound, 0.0);
  double reach = infinity;
  for (const Index t : fork.terminals) {
    const Point at = around.at(t) - around.at(fork.anchor);
    const double loss = least(fork.target - at) - upper_bound;  // against a tree that starts infinitely far away
    if (loss <= 0) continue;
    const double gap = distance(at, fork.centre) + fork.radius;
    reach = std::min(reach, (gap - excess) * (gap + excess) / (2 * loss));
  }
  return std::max(reach, 0.0);
}

/// Winter and Zachariasen's wedge test. Whoever leaves a fork by its entering edge, and turns left and right by turns,
/// ends on a terminal between the line of that edge and the line of the left branch's. The same holds on the
/// right.
bool leads_on(const EquilateralPoint& fork, const TerminalIndex& around) {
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

void EquilateralPoint::append_to(Topology& topology) const {
  topology.push_back(is_terminal() ? anchor : fork_mark);
  if (is_terminal()) return;
  right->append_to(topology);
  left->append_to(topology);
}

EquilateralPoint eq_point_of(Index terminal, const TerminalIndex& around) {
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
  EquilateralPoint eq_point;
  eq_point.terminals = {terminal};
  eq_point.anchor = terminal;
  eq_point.reach = std::ranges::max(nearest) * (1 + slack);
  return eq_point;
}

std::optional<EquilateralPoint> fork_of(const EquilateralPoint& right, const EquilateralPoint& left,
                                        const TerminalIndex& around, double upper_bound) {
  Narrowing narrowing(right, left, around);
  if (!narrowing.keep_existing()) return std::nullopt;
  const double bottleneck = around.bottleneck(right.members(), left.members());
  if (bottleneck == 0 || !narrowing.keep_short(bottleneck) || !narrowing.keep_lunes_empty() ||
      !narrowing.keep_sides_unrivalled())
    return std::nullopt;
  EquilateralPoint fork;
  fork.terminals.reserve(right.terminals.size() + left.terminals.size());
  std::ranges::merge(right.terminals, left.terminals, std::back_inserter(fork.terminals));
  fork.upper_bound =
      std::min({upper_bound, around.rejoining_length(fork.members()), right.upper_bound + left.upper_bound + bottleneck,
                narrowing.least_length(), narrowing.joined_length()});
  if (!narrowing.keep_unrivalled(fork)) return std::nullopt;
  narrowing.place(fork);
  if (!leads_on(fork, around)) return std::nullopt;
  fork.reach = std::min(reach_of(fork, around), reach_under_upper_bound(fork, around));
  fork.right = &right;
  fork.left = &left;
  return fork;
}

std::optional<double> closed_length(Index terminal, const EquilateralPoint& eq_point, const TerminalIndex& around) {
  const Point from = around.at(terminal) - around.at(eq_point.anchor);
  const double length = distance(from, eq_point.target);
  const Point heading = 1 / length * (eq_point.target - from);
  if (!(cross(eq_point.headings[0], heading) >= -slack && cross(heading, eq_point.headings[1]) >= -slack))
    return std::nullopt;
  const double edge = length - dot(eq_point.length, heading);
  const double bottleneck = around.bottleneck(std::span(&terminal, 1), eq_point.members());
  const double rounding = slack * length;
  if (edge < vanished * length || edge > std::min(bottleneck, eq_point.reach) + rounding ||
      length > eq_point.upper_bound + bottleneck + rounding)
    return std::nullopt;
  const auto is_in_lune = [&](Index t) {
    const Point at = around.at(t) - around.at(eq_point.anchor);
    return std::max(distance(at, from), distance(at, eq_point.tip(heading))) < edge - rounding;
  };
  if (std::ranges::any_of(around.neighbours_of(terminal), is_in_lune)) return std::nullopt;
  return length;
}

}  // namespace wsmt::equal_exact
