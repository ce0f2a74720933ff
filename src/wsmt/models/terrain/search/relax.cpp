// The cost has kinks at every border, and under a critical slope is far from convex, so no derivative is used. Each
// vertex is offered a few places one step away, and dynamic programming finds the best choice for all at once. The step
// is then halved.
#include "wsmt/models/terrain/search/relax.hpp"

#include <boost/container/static_vector.hpp>

#include "wsmt/models/terrain/search/tuning.hpp"

namespace wsmt::terrain {
namespace {

constexpr std::size_t most_choices = 14;
template <class Value>
using PerChoice = boost::container::static_vector<Value, most_choices>;

/// In cells: the steps at which an edge gets a vertex wherever its cost changes.
constexpr double first_step_with_cuts = 1;
constexpr double last_step_with_cuts = 1.0 / 64;
/// Costs that differ by less than this share are equal.
constexpr double rounding = 1e-13;

class Relaxation {
 public:
  Relaxation(const Terrain& terrain, const Component& component, double shortest, double worth)
      : terrain_(terrain), surface_(terrain.surface), shortest_(shortest), worth_(worth) {
    for (const Vertex& vertex : component) add(vertex, vertex.parent);
  }

  Relaxed run(const Monitor& monitor) && {
    if (cost() < infinity) drop_bends();
    double longest = 0;
    for (Index v = 1; v < size(); ++v) longest = std::max(longest, length(v));
    if (cost() < infinity && longest > 0) {
      for (step_ = std::ldexp(1, std::ilogb(longest / 2)); step_ > last_step() && !monitor.stopped(); step_ /= 2) {
        add_bends();
        move_while_it_gains();
        drop_bends();
        if (surface_.has_critical_slope()) merge_legs();
      }
    }
    Component component(size());
    std::ranges::transform(nodes_, component.begin(), [](const Node& node) { return Vertex(node); });
    return {std::move(component), cost()};
  }

 private:
  struct Node : Vertex {
    Position position{};
    /// Of the edge to the parent.
    double cost = 0;
    /// It or a neighbour has just moved.
    bool is_awake = true;
  };
  /// What `move` knows of a vertex.
  struct Choices {
    PerChoice<Position> places;
    /// For each place, the cost of all beneath the vertex.
    PerChoice<double> beneath;
    /// For each place of the parent, the best of these, and the cost of the edge.
    PerChoice<std::pair<std::size_t, double>> best;
  };

  [[nodiscard]] Index size() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] double length(Index v) const { return distance(nodes_[v].at, nodes_[nodes_[v].parent].at); }
  [[nodiscard]] double cost() const {
    return std::accumulate(nodes_.begin(), nodes_.end(), 0.0,
                           [](double sum, const Node& node) { return sum + node.cost; });
  }
  [[nodiscard]] bool has_few_bends() const {
    const auto leaves = std::ranges::count_if(nodes_, [](const Node& node) { return !node.is_free(); });
    return std::ssize(nodes_) <= 4 * leaves;
  }

  [[nodiscard]] double last_step() const {
    double sum = 0;
    for (Index v = 1; v < size(); ++v) sum += length(v);
    const double share = has_few_bends() ? tuning::last_step_of_few_bends
                                         : tuning::last_step * std::sqrt(worth_ / tuning::worth_of_bend);
    return std::max(share * sum / (size() - 1), 32 * surface_.nearness());
  }

  Index add(const Vertex& vertex, Index parent) {
    Node node{vertex, terrain_.position(vertex.at)};
    node.parent = parent;
    if (parent != no_index) node.cost = terrain_.cost(nodes_[parent].position, node.position);
    nodes_.push_back(node);
    return size() - 1;
  }

  [[nodiscard]] Buckets<Index> children() const {
    return {size(), [&](auto put) {
              for (Index v = 1; v < size(); ++v) put(nodes_[v].parent, v);
            }};
  }

  /// Those at which an edge could gain by bending, with a step of this size.
  [[nodiscard]] std::vector<Point> bends_between(Point from, Point to) const {
    std::vector<Point> bends;
    if (surface_.has_costs() && step_ <= first_step_with_cuts && step_ >= last_step_with_cuts)
      surface_.add_changes(from, to, bends);
    const double run = distance(from, to);
    if (bends.empty() && run > std::max(2 * step_, shortest_) && 8 * step_ > run * std::sqrt(worth_))
      bends.push_back(0.5 * (from + to));
    return bends;
  }

  void add_bends() {
    const std::vector<Node> before = std::exchange(nodes_, {nodes_[0]});
    std::vector<Index> numbers{0};
    for (const Node& node : std::span(before).subspan(1)) {
      const Index first = size();
      Index parent = numbers[node.parent];
      for (const Point at : bends_between(before[node.parent].at, node.at)) parent = add({at}, parent);
      if (size() > first) add(node, parent);
      // Rounding may put a bend where there is no way.
      if (std::any_of(nodes_.begin() + first, nodes_.end(), [](const Node& added) { return added.cost == infinity; }))
        nodes_.resize(first);
      if (size() == first) nodes_.emplace_back(node).parent = numbers[node.parent];
      numbers.push_back(size() - 1);
    }
  }

  /// Tries `shorten(v)` on each vertex whose parent is a bend, and again wherever it has changed something. It returns
  /// whether it has left that bend out. Every other bend of a path goes at a time, so a straight one takes few rounds.
  template <class Shorten>
  void thin_out(Shorten shorten) {
    child_counts_.assign(size(), 0);
    for (Index v = 1; v < size(); ++v) ++child_counts_[nodes_[v].parent];
    allowance_ = worth_ * cost() / size();
    std::vector<int> changed_in(size(), 0);
    std::vector<bool> is_dropped(size());
    for (int round = 1, last_with_drop = 0; round <= last_with_drop + 1; ++round) {
      for (Index v = 1; v < size(); ++v) {
        const Index bend = nodes_[v].parent;
        if (is_dropped[v] || !is_bend(bend) || changed_in[bend] == round) continue;
        if (std::max(changed_in[v], changed_in[bend]) < round - 1 || !shorten(nodes_[v])) continue;
        is_dropped[bend] = true;
        changed_in[v] = last_with_drop = round;
      }
    }
    std::vector<Index> numbers(size());
    Index kept = 1;
    for (Index v = 1; v < size(); ++v) {
      if (is_dropped[v]) continue;
      nodes_[numbers[v] = kept++] = nodes_[v];
      nodes_[numbers[v]].parent = numbers[nodes_[numbers[v]].parent];
    }
    nodes_.resize(kept);
  }

  [[nodiscard]] bool is_bend(Index v) const { return nodes_[v].is_free() && child_counts_[v] == 1; }

  void drop_bends() {
    thin_out([&](Node& node) {
      const Node& bend = nodes_[node.parent];
      const double direct = terrain_.cost(nodes_[bend.parent].position, node.position);
      if (!(direct <= (node.cost + bend.cost) * (1 + rounding) + allowance_)) return false;
      node.parent = bend.parent;
      node.cost = direct;
      return true;
    });
  }

  /// On an even slope the legs of a zigzag may come in any order, so the first and the third can be made one.
  void merge_legs() {
    thin_out([&](Node& node) {
      const Node& second = nodes_[node.parent];
      if (!is_bend(second.parent)) return false;
      Node& first = nodes_[second.parent];
      const Node& start = nodes_[first.parent];
      const Point across = second.at - first.at;
      for (const Point at : {node.at - across, start.at + across}) {
        const Position turn = terrain_.position(at);
        const std::array legs{terrain_.cost(start.position, turn), terrain_.cost(turn, node.position)};
        if (!(legs[0] + legs[1] <= first.cost + second.cost + node.cost + allowance_)) continue;
        first.at = (first.position = turn).at;
        std::tie(first.cost, node.cost) = std::pair(legs[0], legs[1]);
        node.parent = second.parent;
        return true;
      }
      return false;
    });
  }

  /// A short step ends at a border, where the cost has its kinks.
  [[nodiscard]] double stepped(double value, double sign) const {
    const double next = value + sign * step_;
    if (sign == 0 || step_ > 1 || !surface_.has_borders()) return next;
    const double near = surface_.nearness();
    return sign > 0 ? std::min(next, std::floor(value + near) + 1) : std::max(next, std::ceil(value - near) - 1);
  }

  [[nodiscard]] PerChoice<Point> places_for(Index v, std::span<const Index> below) const {
    constexpr std::array<Point, 8> compass{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};
    const Node& node = nodes_[v];
    const Point at = node.at;
    PerChoice<Point> places;
    const auto add_steps = [&](std::size_t count) {
      for (const Point way : std::span(compass).first(count))
        places.push_back({stepped(at.x, way.x), stepped(at.y, way.y)});
    };
    if (node.is_tap) {
      add_steps(4);
      for (Point& place : places) place = terrain_.tap_near(place);
      places.push_back(terrain_.tap_near(nodes_[below.empty() ? node.parent : below[0]].at));
      return places;
    }
    if (below.size() > 1) {
      add_steps(8);
      for (const Index other : {node.parent, below[0], below[1]}) {
        if (distance(at, nodes_[other].at) <= 2 * step_) places.push_back(nodes_[other].at);
      }
    } else if (step_ <= std::max(length(v), length(below[0]))) {
      add_places_of_bend(at, nodes_[below[0]].at - nodes_[node.parent].at, places, add_steps);
    }
    if (terrain_.barriers && !places.empty()) {
      if (const auto corner = terrain_.barriers->nearest_corner(node.position.in_plane, 2 * step_ * terrain_.cell()))
        places.push_back(terrain_.from_plane(*corner));
    }
    return places;
  }

  template <class AddSteps>
  void add_places_of_bend(Point at, Point chord, PerChoice<Point>& places, AddSteps add_steps) const {
    const Point corner{std::round(at.x), std::round(at.y)};
    const Point gap{std::abs(corner.x - at.x), std::abs(corner.y - at.y)};
    if (surface_.has_borders() && std::min(gap.x, gap.y) <= surface_.nearness()) return add_steps(4);
    const Point along = step_ * (chord == Point{} ? Point{1, 0} : unit(chord));
    places = {at + perpendicular(along), at - perpendicular(along)};
    if (surface_.has_critical_slope() || surface_.has_borders() || terrain_.barriers)
      places.insert(places.end(), {at + along, at - along});
    if (!surface_.has_borders()) return;
    if (gap.x <= step_) places.push_back({corner.x, at.y});
    if (gap.y <= step_) places.push_back({at.x, corner.y});
    if (std::max(gap.x, gap.y) <= step_) places.push_back(corner);
  }

  void move_while_it_gains() {
    const tuning::Moves moves = surface_.has_formula() ? tuning::moves_on_formula : tuning::moves_on_rasters;
    const double least_share =
        std::min(worth_, tuning::worth_of_bend) * moves.least_gain * (has_few_bends() ? 1e-6 : 1);
    for (Node& node : nodes_) node.is_awake = true;
    for (int i = 0; i < moves.most; ++i) {
      if (const double gain = move(); !(gain > least_share * cost())) break;
    }
  }

  /// Returns the gain.
  double move() {
    const Buckets<Index> below = children();
    choices_.resize(size());
    for (Index v = 0; v < size(); ++v) {
      Choices& own = choices_[v];
      own.places = {nodes_[v].position};
      if (std::exchange(nodes_[v].is_awake, false) && nodes_[v].terminal == no_index) {
        for (const Point at : places_for(v, below[v])) {
          if (const Position place = terrain_.position(at); place.is_on_rasters) own.places.push_back(place);
        }
      }
      own.beneath.assign(own.places.size(), 0);
    }
    const double before = cost();
    const double least_gain = rounding * before;
    for (Index v = size(); v-- > 1;) offer_to_parent(v, least_gain);
    std::vector<std::size_t> chosen(size());
    for (std::size_t k = 1; k < choices_[0].beneath.size(); ++k) {
      if (choices_[0].beneath[k] < choices_[0].beneath[chosen[0]] - least_gain) chosen[0] = k;
    }
    for (Index v = 0; v < size(); ++v) {
      Node& node = nodes_[v];
      if (v > 0) std::tie(chosen[v], node.cost) = choices_[v].best[chosen[node.parent]];
      if (chosen[v] == 0) continue;
      node.at = (node.position = choices_[v].places[chosen[v]]).at;
      node.is_awake = nodes_[v > 0 ? node.parent : 0].is_awake = true;
      for (const Index child : below[v]) nodes_[child].is_awake = true;
    }
    return before - cost();
  }

  void offer_to_parent(Index v, double least_gain) {
    Choices& own = choices_[v];
    Choices& parent = choices_[nodes_[v].parent];
    own.best.clear();
    for (std::size_t p = 0; p < parent.places.size(); ++p) {
      std::pair<std::size_t, double> best{0, p == 0 ? nodes_[v].cost : terrain_.cost(parent.places[p], own.places[0])};
      double sum = best.second + own.beneath[0];
      for (std::size_t k = 1; k < own.places.size(); ++k) {
        const double bound = surface_.lower_bound(parent.places[p], own.places[k]);
        if (own.beneath[k] + bound >= sum - least_gain) continue;
        const double edge = terrain_.cost(parent.places[p], own.places[k]);
        if (own.beneath[k] + edge >= sum - least_gain) continue;
        best = {k, edge};
        sum = own.beneath[k] + edge;
      }
      own.best.push_back(best);
      parent.beneath[p] += sum;
    }
  }

  const Terrain& terrain_;
  const Surface& surface_;
  double shortest_;
  double worth_;
  double step_ = 0;
  std::vector<Node> nodes_;
  /// For `thin_out`: by how much a bend must lower the cost to stay.
  double allowance_ = 0;
  std::vector<Index> child_counts_;
  std::vector<Choices> choices_;
};

}  // namespace

Relaxed relaxed(const Terrain& terrain, Component component, double shortest, const Monitor& monitor) {
  const auto with = [&](double worth) { return Relaxation(terrain, component, shortest, worth).run(monitor); };
  if (terrain.surface.has_critical_slope()) return with(tuning::worth_of_bend_on_slopes);
  if (!terrain.surface.has_formula()) return with(tuning::worth_of_bend);
  shortest *= tuning::shortest_edge_on_formula;
  // A way with very many bends creeps sideways, so it finds its course with few.
  for (const double worth : tuning::first_worths_on_formula) component = with(worth).component;
  return with(tuning::worth_of_bend_on_formula);
}

}  // namespace wsmt::terrain
