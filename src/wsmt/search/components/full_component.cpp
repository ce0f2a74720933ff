#include "wsmt/search/components/full_component.hpp"

#include <cassert>

#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

constexpr Index first_steiner_name = Index{1} << 30U;

/// Fills in `parent` and `end` from the order of the nodes.
void link(FullComponent& component) {
  auto& nodes = component.nodes;
  for (Index i = component.size(); i-- > 0;) {
    nodes[i].end = i + 1;
    if (nodes[i].terminal != fork_mark) continue;
    const Index left = component.left_child(i);
    nodes[i].end = nodes[left].end;
    nodes[i + 1].parent = nodes[left].parent = i;
  }
  nodes[0].parent = nodes[0].end;
  nodes[nodes[0].end].parent = 0;
}

}  // namespace

void FullComponent::measure(const Tree& sites) {
  double lightest = infinity;
  for_terminals([&](Index t) { lightest = std::min(lightest, sites.weights[t]); });
  const auto weight = [&](const Node& node) {
    return node.terminal == fork_mark ? lightest : sites.weights[node.terminal];
  };
  cost = 0;
  box = {};
  for (Index i = 0; i < size(); ++i) {
    const auto& node = nodes[i];
    const auto& parent = nodes[node.parent];
    box.add(node.at);
    if (i > 0) cost += edge_cost(weight(node), weight(parent), distance(node.at, parent.at));
  }
}

void FullComponent::append_above(Index node, Topology& topology) const {
  // Climbing from a right child meets the sibling first; from a left child, only after all that is above.
  boost::container::small_vector<Index, 16> postponed;
  for (; node != 0 && node != nodes[0].end; node = nodes[node].parent) {
    const Index parent = nodes[node].parent;
    topology.push_back(fork_mark);
    if (node == parent + 1) {
      append_below(left_child(parent), topology);
    } else {
      postponed.push_back(parent + 1);
    }
  }
  append_below(nodes[node].parent, topology);
  for (; !postponed.empty(); postponed.pop_back()) append_below(postponed.back(), topology);
}

// Melzak's construction, as in relax/melzak.hpp. The prefix order saves it all bookkeeping, which the search feels.
Index FullComponent::construct(std::span<const Index> topology, const Tree& sites) {
  struct Aim {
    Point target;
    Point heading;
    Point place;
  };
  nodes.resize(topology.size());
  assert(2 * static_cast<std::size_t>(std::ranges::count(topology, fork_mark)) + 2 == topology.size());
  for (Index i = 0; i < size(); ++i) nodes[i].terminal = topology[i];
  link(*this);
  boost::container::small_vector<Aim, 32> aims(size(), boost::container::default_init);
  const Point origin = sites.points[topology.back()];
  for (Index i = size(); i-- > 0;) {
    if (topology[i] != fork_mark) nodes[i].at = sites.points[topology[i]];
    aims[i].target = topology[i] == fork_mark ? equilateral_point(aims[i + 1].target, aims[left_child(i)].target)
                                              : nodes[i].at - origin;
  }
  const Index second = nodes[0].end;
  const double length = distance(aims[0].target, aims[second].target);
  if (length == 0) return second;
  aims[0].heading = (1 / length) * (aims[0].target - aims[second].target);
  aims[second].heading = -aims[0].heading;

  // Rounding can leave a trace of an edge that is really zero, which would hide a heavy terminal's true cost.
  double shortest = size() == 2 ? 0 : std::max(1e-9 * length, 1.5 * tolerance::resolution(origin));
  Index worst = 0;
  for (Index i = 0; i < size(); ++i) {
    Aim& aim = aims[i];
    const Point from = i == 0 ? aims[second].target : aims[nodes[i].parent].place;
    double edge = dot(aim.heading, aim.target - from);
    aim.place = aim.target;
    if (topology[i] == fork_mark) {
      edge = distance_to_fork(from, aim.heading, aims[i + 1].target);
      aim.place = from + edge * aim.heading;
      nodes[i].at = origin + aim.place;
      aims[i + 1].heading = right60(aim.heading);
      aims[left_child(i)].heading = left60(aim.heading);
    }
    if (i > 0 && edge < shortest) {
      shortest = edge;
      worst = i;
    }
  }
  if (worst == 0) measure(sites);
  return worst;
}

Index meeting_edge(const FullComponent& one, const FullComponent& other) {
  if (!one.box.overlaps(other.box)) return 0;
  for (Index i = 1; i < one.size(); ++i) {
    const Box box = box_of(one.nodes[i].at, one.nodes[one.nodes[i].parent].at);
    if (!box.overlaps(other.box)) continue;
    for (Index j = 1; j < other.size(); ++j) {
      if (box.overlaps(box_of(other.nodes[j].at, other.nodes[other.nodes[j].parent].at)) &&
          edges_meet(one.segment(i, first_steiner_name), other.segment(j, 2 * first_steiner_name))) {
        return i;
      }
    }
  }
  return 0;
}

bool FullComponent::construct_plane(std::span<const Index> topology, const Tree& sites) {
  return construct(topology, sites) == 0 && !meets_itself(*this);
}

bool meets_itself(const FullComponent& component) {
  if (component.terminal_count() < 6) return false;  // closing a loop at 120 degrees takes five edges
  for (Index i = 2; i < component.size(); ++i) {
    const Segment segment = component.segment(i, first_steiner_name);
    const Box box = box_of(segment.a, segment.b);
    const Index above = component.nodes[i].parent;
    for (Index j = 1; j < i; ++j) {
      const Index parent = component.nodes[j].parent;
      const bool apart = j != above && parent != above;
      if (apart && box.overlaps(box_of(component.nodes[j].at, component.nodes[parent].at)) &&
          edges_meet(segment, component.segment(j, first_steiner_name)))
        return true;
    }
  }
  return false;
}

bool runs_over(const FullComponent& component, Index terminal, Point at) {
  if (!component.box.overlaps({at, at})) return false;
  for (Index i = 1; i < component.size(); ++i) {
    if (end_lying_on(component.segment(i, first_steiner_name), {{terminal, terminal}, at, at}) != no_index) return true;
  }
  return false;
}

double cost_of(std::span<const FullComponent> components) {
  double cost = 0;
  for (const FullComponent& component : components) cost += component.cost;
  return cost;
}

std::vector<FullComponent> components_of(const Tree& tree) {
  const auto around = adjacency(tree.vertices(), tree.edges);
  std::vector<bool> taken(tree.vertices());
  std::vector<FullComponent> components;
  std::vector<Edge> pending;  // each from a parent to a vertex
  for (const Edge edge : tree.edges) {
    if (taken[edge.a] || taken[edge.b]) continue;
    FullComponent& component = components.emplace_back();
    for (pending = {edge, {edge.b, edge.a}}; !pending.empty();) {
      const auto [parent, v] = pending.back();
      pending.pop_back();
      component.nodes.push_back({tree.points[v], tree.is_terminal(v) ? v : fork_mark});
      if (tree.is_terminal(v)) continue;
      taken[v] = true;
      Index right = around[v][around[v][0] == parent ? 2 : 0];
      Index left = around[v][around[v][1] == parent ? 2 : 1];
      if (cross(tree.points[right] - tree.points[v], tree.points[left] - tree.points[v]) < 0) std::swap(right, left);
      pending.insert(pending.end(), {{v, left}, {v, right}});
    }
    link(component);
    component.measure(tree);
  }
  return components;
}

Tree tree_of(std::span<const FullComponent> components, const Tree& sites) {
  Tree tree{{sites.points.begin(), sites.points.begin() + sites.terminals()}, sites.weights, {}};
  std::vector<Index> names;
  for (const FullComponent& component : components) {
    names.clear();
    for (const FullComponent::Node& node : component.nodes) {
      names.push_back(node.terminal == fork_mark ? tree.vertices() : node.terminal);
      if (node.terminal == fork_mark) tree.points.push_back(node.at);
      if (names.size() > 1) tree.edges.push_back(ordered({names[node.parent], names.back()}));
    }
  }
  return tree;
}

}  // namespace wsmt
