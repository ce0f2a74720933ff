// Branch and bound over full topologies (W. D. Smith, "How to find Steiner minimal trees in Euclidean d-space", 1992).
// Each arises just once by inserting the terminals into edges one after another, and no insertion shortens the tree. So
// a topology on some of the terminals that is too long needs no more. As Fonseca, Brazil, Winter and Zachariasen found,
// far terminals should come first; here each topology chooses its own next one. A topology is dropped only on a bound
// from the dual, never on a length that an iteration has merely failed to lower.
#include "wsmt/search/space/topologies.hpp"

#include <atomic>
#include <queue>

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/space.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::space {
namespace {

using Node = SpaceRelaxer::Node;

/// So many topologies are handed to the threads.
constexpr std::size_t tasks = 2000;
/// In mean edges. Only a topology on all terminals needs its exact length.
constexpr double precision_of_part = 0.03;
constexpr double precision_of_whole = 1e-11;

struct Topology {
  std::vector<Node> nodes{};
  /// A bit for each terminal that it lacks.
  std::uint32_t missing = 0;
  double bound = 0;
  /// Only with tensions: for each node, the terminals beneath it.
  std::vector<std::uint32_t> sets{};
};

class Brancher {
 public:
  Brancher(std::span<const Point3> terminals, const Tensions& tensions, double length)
      : terminals_(terminals), tensions_(tensions), length_(length) {}

  /// Calls `visit` on each topology with one more terminal that is yet incomplete, and may be short enough.
  template <class Visit>
  void branch(const Topology& parent, Topology& child, Visit visit) {
    const Index next = farthest_from(parent);
    child.missing = parent.missing & ~(1U << next);
    const double added = has_tensions() ? tensions_.least_added[child.missing] : 0;
    for (Index edge = 1; edge < parent.nodes.size(); ++edge) {
      insert(parent.nodes, edge, terminals_[next], child.nodes);
      if (has_tensions()) set_tensions(parent, edge, 1U << next, child);
      const SpaceRelaxer::Bounds bounds = relaxer_->relax(
          child.nodes, {child.missing == 0 ? precision_of_whole : precision_of_part, needed() - added, true});
      child.bound = std::max(parent.bound, bounds.lower + added);
      if (child.bound >= needed()) continue;
      if (child.missing != 0) visit(child);
      if (child.missing == 0) take_whole(child, bounds.upper);
    }
  }

  /// Returns false if the monitor has stopped it.
  bool exhaust(const Topology& topology, const Monitor& monitor) {
    constexpr std::uint64_t branches_between_asking = 256;
    if (branches_++ % branches_between_asking == 0 && monitor.stopped()) return false;
    bool goes_on = true;
    branch(topology, children_.at(static_cast<std::size_t>(std::popcount(topology.missing))),
           [&](const Topology& child) { goes_on = goes_on && exhaust(child, monitor); });
    return goes_on;
  }

  [[nodiscard]] double length() const { return length_; }
  /// Empty unless one was found that is shorter than the first length.
  [[nodiscard]] const std::vector<Node>& shortest() const { return shortest_; }
  /// The least of the whole topologies that could neither be dropped nor taken.
  [[nodiscard]] double open_bound() const { return open_bound_; }

 private:
  [[nodiscard]] bool has_tensions() const { return !tensions_.of_edge.empty(); }
  [[nodiscard]] double needed() const { return length_ * (1 - tolerance::gain); }

  void take_whole(const Topology& whole, double length) {
    if (length < length_) std::tie(length_, shortest_) = std::pair(length, whole.nodes);
    if (whole.bound < needed()) open_bound_ = std::min(open_bound_, whole.bound);
  }

  /// The missing terminal whose own edge to the nearest would cost most.
  [[nodiscard]] Index farthest_from(const Topology& topology) const {
    std::pair<double, Index> farthest{-1, 0};
    for (std::uint32_t rest = topology.missing; rest != 0; rest &= rest - 1) {
      const auto t = static_cast<Index>(std::countr_zero(rest));
      const double tension = has_tensions() ? tensions_.of_edge[1U << t] : 1;
      double least = infinity;
      for (std::size_t i = 1; i < topology.nodes.size() && least > farthest.first; ++i) {
        const Point3 from = topology.nodes[i].at;
        const Point3 way = topology.nodes[topology.nodes[i].parent].at - from;
        const double along = dot(terminals_[t] - from, way);
        const Point3 gap = terminals_[t] - from - (along > 0 ? std::min(1.0, along / dot(way, way)) : 0) * way;
        least = std::min(least, tension * tension * dot(gap, gap));
      }
      if (least > farthest.first) farthest = {least, t};
    }
    return farthest.second;
  }

  /// The new Steiner point takes the place of the edge's lower end, so that parents still come first.
  static void insert(std::span<const Node> nodes, Index edge, Point3 terminal, std::vector<Node>& into) {
    const Node& lower = nodes[edge];
    into.assign(nodes.begin(), nodes.begin() + edge);
    into.push_back({fermat_point(terminal, lower.at, nodes[lower.parent].at), lower.parent, true});
    into.push_back({lower.at, edge, lower.is_free});
    for (const Node& node : nodes.subspan(edge + 1))
      into.push_back({node.at, node.parent + (node.parent >= edge ? 1 : 0), node.is_free});
    into.push_back({terminal, edge, false});
  }

  /// After `insert`.
  void set_tensions(const Topology& parent, Index edge, std::uint32_t inserted, Topology& child) const {
    child.sets = parent.sets;
    child.sets.insert(child.sets.begin() + edge, parent.sets[edge]);
    child.sets.push_back(inserted);
    for (Index above = edge; above != 0; above = child.nodes[above].parent) child.sets[above] |= inserted;
    for (std::size_t i = 1; i < child.nodes.size(); ++i) child.nodes[i].tension = tensions_.of_edge[child.sets[i]];
  }

  std::span<const Point3> terminals_;
  const Tensions& tensions_;
  double length_;
  std::vector<Node> shortest_;
  double open_bound_ = infinity;
  std::unique_ptr<SpaceRelaxer> relaxer_ = has_tensions() ? SpaceRelaxer::with_tensions() : SpaceRelaxer::of({});
  std::array<Topology, most_terminals_of_proof> children_;
  std::uint64_t branches_ = 0;
};

/// The most expensive edge between two terminals. With tensions, its root is terminal 0.
Topology first_topology(std::span<const Point3> terminals, const Tensions& tensions) {
  const bool is_rooted = !tensions.of_edge.empty();
  Topology first;
  for (Index a = 1; a < terminals.size(); ++a) {
    for (Index b = 0; b < (is_rooted ? 1 : a); ++b) {
      const double cost = (is_rooted ? tensions.of_edge[1U << a] : 1) * distance(terminals[a], terminals[b]);
      if (cost <= first.bound) continue;
      first = {{{terminals[b]}, {terminals[a], 0}}, ((1U << terminals.size()) - 1) ^ (1U << a) ^ (1U << b), cost};
      if (is_rooted) first.sets = {0, 1U << a};
    }
  }
  return first;
}

/// Branches on the least bound, until there are enough. They come in the order of their bounds.
std::vector<Topology> open_topologies(Topology first, Brancher& brancher) {
  const auto is_later = [](const Topology& a, const Topology& b) { return a.bound > b.bound; };
  std::priority_queue<Topology, std::vector<Topology>, decltype(is_later)> queue;
  queue.push(std::move(first));
  Topology child;
  while (!queue.empty() && queue.size() < tasks) {
    const Topology least = queue.top();
    queue.pop();
    brancher.branch(least, child, [&](const Topology& open) { queue.push(open); });
  }
  std::vector<Topology> open;
  for (; !queue.empty(); queue.pop()) open.push_back(queue.top());
  return open;
}

Tree3 tree_of(std::span<const Node> nodes, const Tree3& sites) {
  const std::span terminals = terminal_points(sites);
  Tree3 tree = sites.bare();
  std::vector<Index> numbers;
  for (const Node& node : nodes) {
    numbers.push_back(node.is_free ? tree.vertices()
                                   : static_cast<Index>(std::ranges::find(terminals, node.at) - terminals.begin()));
    if (node.is_free) tree.points.push_back(node.at);
    if (node.parent != no_index) tree.edges.push_back({numbers[node.parent], numbers.back()});
  }
  return tree;
}

}  // namespace

Enumeration enumerate_topologies(const Tree3& sites, double cost, const Tensions& tensions, const Monitor& monitor) {
  const std::span terminals = terminal_points(sites);
  Brancher first(terminals, tensions, cost);
  const std::vector<Topology> open = open_topologies(first_topology(terminals, tensions), first);
  // The tasks share no lengths, so what each finds does not depend on when it runs.
  struct Outcome {
    double bound = infinity;
    double length = infinity;
    std::vector<Node> shortest{};
  };
  std::vector<Outcome> outcomes(open.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<int> done = 0;
  for_each_in_parallel(open.size(), [&](std::size_t) {
    const std::size_t i = next++;
    Brancher brancher(terminals, tensions, first.length());
    const bool is_done = brancher.exhaust(open[i], monitor);
    outcomes[i] = {is_done ? brancher.open_bound() : open[i].bound, brancher.length(), brancher.shortest()};
    if (is_done) monitor.report("proof", ++done / static_cast<double>(open.size()));
  });
  Outcome all{first.open_bound(), first.length(), first.shortest()};
  for (const Outcome& outcome : outcomes) {
    all.bound = std::min(all.bound, outcome.bound);
    if (outcome.length < all.length) std::tie(all.length, all.shortest) = std::pair(outcome.length, outcome.shortest);
  }
  return {all.shortest.empty() ? std::nullopt : std::optional(tree_of(all.shortest, sites)),
          std::min(all.bound, all.length), all.bound >= all.length * (1 - tolerance::gain)};
}

}  // namespace wsmt::space
