// The primal-dual Newton method of newton.hpp, solved by elimination from the leaves. A step's forces balance at every
// free point, so once scaled down to what an edge can bear, they solve the dual problem and bound the length from
// below. The gap between the bounds sets the next blur, as in K. Andersen, E. Christiansen, A. Conn and M. Overton, "An
// efficient primal-dual interior-point method for minimizing a sum of Euclidean norms" (2000).
#include "wsmt/relax/space.hpp"

#include <vector>

#include "wsmt/relax/smooth_edge.hpp"

namespace wsmt {
namespace {

/// Lengths are in mean edges.
constexpr double first_blur = 0.02;
constexpr double last_blur = 1e-14;
constexpr double blur_per_gap = 0.1;
constexpr double first_trust = 0.9;
constexpr int most_steps = 200;
/// A step that changes no edge by more than this share is taken unseen, and one under the second is the last.
constexpr double safe_change = 0.2;
constexpr double last_change = 1e-5;

template <bool winds, bool has_tensions = false>
class NewtonOnTree final : public SpaceRelaxer {
 public:
  explicit NewtonOnTree(const Metric& metric) : metric_(metric) {}

  Bounds relax(std::span<Node> nodes, const Goal& goal) override {
    tensions_ = 0;
    for (const Node& node : nodes.subspan(1)) tensions_ += tension_of(node);
    const double unit = length_of(nodes) / tensions_;
    if (!(unit > 0)) return {0, 0};
    load(nodes, unit);
    const double give_up_at = goal.give_up_at / unit;
    double lower = 0;
    blur_ = first_blur;
    for (int i = 0; i < most_steps; ++i) {
      const double before = eliminate(i == 0 ? first_trust : 0);
      const Step step = substitute();
      lower = std::max(lower, step.lower);
      if (lower >= give_up_at) return {lower * unit, infinity};
      const auto [share, after] = !winds && step.largest < safe_change * safe_change
                                      ? std::pair(1.0, before - step.gain / 2)
                                      : share_that_gains(before);
      advance(share);
      const double gap = std::max(0.0, after - lower);
      const bool is_decided = !goal.must_decide || before < give_up_at;
      if (goal.precision > 0 && gap <= goal.precision * mean_tension() && is_decided) break;
      if (share == 0 ? blur_ == last_blur : is_at_rest(step, gap)) break;
      const double next = share == 0 ? blur_ / 4 : blur_per_gap * gap / (tensions_ + mean_tension());
      blur_ = std::clamp(next, std::max(last_blur, blur_ * (winds ? 0.02 : 1e-4)), blur_);
    }
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      if (nodes[i].is_free) nodes[i].at = nodes[0].at + unit * rows_[i].at;
    }
    return {lower * unit, length_of(nodes)};
  }

 private:
  using Smooth = SmoothEdge<winds>;

  /// A node, with the edge from its parent.
  struct Row {
    Point3 at;
    Index parent = 0;
    bool is_free = false;
    double tension = 1;
    Smooth edge;
    /// What the edges beneath it add, once their points have given way.
    Symmetric below;
    Point3 force;
    Factors factors;
    Point3 step;
  };
  struct Step {
    double lower = 0;
    /// To first order.
    double gain = 0;
    /// Of the edges that have not vanished: the square of the greatest share by which one changes, and the least
    /// length.
    double largest = 0;
    double shortest = infinity;
  };

  static double tension_of(const auto& node) { return has_tensions ? node.tension : 1; }
  [[nodiscard]] double mean_tension() const { return tensions_ / static_cast<double>(rows_.size() - 1); }

  [[nodiscard]] double length_of(std::span<const Node> nodes) const {
    double sum = 0;
    for (const Node& node : nodes.subspan(1)) sum += tension_of(node) * metric_(node.at, nodes[node.parent].at);
    return sum;
  }
  [[nodiscard]] Point3 span_of(const Row& row) const { return row.at - rows_[row.parent].at; }
  [[nodiscard]] Point3 change_of(const Row& row) const { return row.step - rows_[row.parent].step; }

  void load(std::span<const Node> nodes, double unit) {
    if (store_.size() < nodes.size()) store_.resize(nodes.size());
    rows_ = std::span(store_).first(nodes.size());
    const double scale = 1 / unit;
    for (std::size_t i = 0; Row & row : rows_) {
      row.at = scale * (nodes[i].at - nodes[0].at);
      row.parent = nodes[i].parent;
      row.tension = nodes[i].tension;
      row.is_free = nodes[i++].is_free;
      row.step = row.force = {};
      row.below = {};
    }
  }

  /// Returns the smoothed length.
  double eliminate(double trust) {
    double length = 0;
    for (std::size_t i = rows_.size(); i-- > 1;) {
      Row& row = rows_[i];
      Row& parent = rows_[row.parent];
      Smooth& edge = row.edge;
      edge.linearise(span_of(row), blur_, metric_.stretch(), trust);
      // The edge keeps its own gradient, from which it estimates its next pull.
      if constexpr (has_tensions) edge.stiffness = row.tension * edge.stiffness;
      const Point3 pull = tension_of(row) * edge.gradient;
      length += tension_of(row) * edge.length;
      parent.force = parent.force + pull;
      if (!row.is_free) {
        parent.below = parent.below + edge.stiffness;
        continue;
      }
      row.factors = Factors(edge.stiffness + row.below);
      row.step = row.factors.solve(row.force - pull);
      if (row.parent == 0) continue;
      parent.below = parent.below + row.factors.in_series(edge.stiffness, row.below);
      parent.force = parent.force + edge.stiffness * row.step;
    }
    return length;
  }

  /// Completes the steps. The forces on the inner edges are summed from the leaves, so that they balance exactly.
  Step substitute() {
    Step step;
    for (Row& row : rows_.subspan(1)) {
      if (row.is_free && row.parent != 0)
        row.step = row.step + row.factors.solve(row.edge.stiffness * rows_[row.parent].step);
      row.force = {};
    }
    double work = 0;
    double tension = 0;
    for (std::size_t i = rows_.size(); i-- > 1;) {
      Row& row = rows_[i];
      const Smooth& edge = row.edge;
      const Point3 change = change_of(row);
      if (!row.is_free) row.force = tension_of(row) * edge.gradient + edge.stiffness * change;
      rows_[row.parent].force = rows_[row.parent].force + row.force;
      work += dot(row.force, span_of(row));
      tension = std::max(tension, Smooth::squared_tension(1 / tension_of(row) * row.force, metric_.stretch()));
      step.gain -= tension_of(row) * dot(edge.gradient, change);
      if (edge.length < vanished && dot(change, change) < vanished * vanished) continue;
      step.largest = std::max(step.largest, dot(change, change) * edge.inverse * edge.inverse);
      step.shortest = std::min(step.shortest, edge.length);
    }
    step.lower = work > 0 ? work / std::sqrt(tension) : 0;
    if (!std::isfinite(step.gain)) step.largest = infinity;
    return step;
  }

  /// Of the step, and the smoothed length after it. The share is 0 if only rounding is left.
  [[nodiscard]] std::pair<double, double> share_that_gains(double before) const {
    for (int thirds = 0; thirds < 25; ++thirds) {
      const double share = thirds == 0 ? 1 : std::pow(3, -thirds);
      double after = 0;
      for (std::size_t i = rows_.size(); i-- > 1;)
        after += tension_of(rows_[i]) *
                 Smooth::length_of(span_of(rows_[i]) + share * change_of(rows_[i]), blur_, metric_.stretch());
      if (after <= before * (1 + 1e-15)) return {share, after};
    }
    return {0, before};
  }

  void advance(double share) {
    for (Row& row : rows_.subspan(1)) {
      row.below = {};
      row.force = {};
      if (share == 0) continue;
      row.edge.update(change_of(row), share);
      row.at = row.at + share * row.step;
    }
  }

  /// Where ways wind, the least length is not reached at just one place.
  [[nodiscard]] bool is_at_rest(const Step& step, double gap) const {
    if (winds) return gap < 1e-10 * static_cast<double>(rows_.size());
    return step.largest < last_change * last_change && blur_ <= std::max(last_blur, last_change * step.shortest);
  }

  Metric metric_;
  std::vector<Row> store_;
  std::span<Row> rows_;
  double blur_ = 0;
  /// Their sum.
  double tensions_ = 0;
};

}  // namespace

std::unique_ptr<SpaceRelaxer> SpaceRelaxer::of(const Metric& metric) {
  if (metric.is_euclidean()) return std::make_unique<NewtonOnTree<false>>(metric);
  return std::make_unique<NewtonOnTree<true>>(metric);
}

std::unique_ptr<SpaceRelaxer> SpaceRelaxer::with_tensions() {
  return std::make_unique<NewtonOnTree<false, true>>(Metric());
}

}  // namespace wsmt
