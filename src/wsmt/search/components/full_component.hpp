// Full components: what the search generates, and what it concatenates into trees.
#pragma once

#include <boost/container/small_vector.hpp>

#include "wsmt/geometry/predicates.hpp"
#include "wsmt/search/components/branch.hpp"

namespace wsmt {

/// A topology in prefix notation. A branch is a terminal's index, or `fork_mark` followed by its right and left
/// branches; a full component is two branches, joined by an edge. So dropping the `fork_mark` from a branch leaves a
/// component, and putting one before a component makes a branch that leaves from the side of its joining edge.
using Topology = boost::container::small_vector<Index, 22>;
inline constexpr Index fork_mark = no_index;

struct FullComponent {
  /// The nodes are in the order of the topology. Each but the first names the edge to its parent.
  struct Node {
    Point at;
    Index terminal = fork_mark;
    Index parent = 0;  // the roots of the two branches are each other's parents
    Index end = 0;     // of its branch
  };

  boost::container::small_vector<Node, 6> nodes;
  double cost = 0;
  Box box;

  [[nodiscard]] Index size() const { return static_cast<Index>(nodes.size()); }
  [[nodiscard]] Index terminal_count() const { return size() / 2 + 1; }
  [[nodiscard]] Index left_child(Index node) const { return nodes[node + 1].end; }
  /// The node that names the edge of one of its terminals.
  [[nodiscard]] Index edge_of(Index terminal) const {
    const auto node = static_cast<Index>(std::ranges::find(nodes, terminal, &Node::terminal) - nodes.begin());
    return node == 0 ? nodes[0].parent : node;
  }

  template <class Visit>
  void for_terminals(Visit&& visit) const {
    for (const Node& node : nodes) {
      if (node.terminal != fork_mark) visit(node.terminal);
    }
  }

  template <class Rename>
  void rename_terminals(Rename&& rename) {
    for (Node& node : nodes) {
      if (node.terminal != fork_mark) node.terminal = rename(node.terminal);
    }
  }

  /// Appends the branch on the node's side of its edge.
  void append_below(Index node, Topology& topology) const {
    for (Index i = node; i < nodes[node].end; ++i) topology.push_back(nodes[i].terminal);
  }
  /// Appends the branch on the parent's side.
  void append_above(Index node, Topology& topology) const;

  /// Sets, for each node, the branch on its side of its edge and that on its parent's. They are built by `leaf(node)`
  /// and `fork(right, left)`.
  template <class Side, class Leaf, class Fork>
  void build_sides(std::vector<Side>& below, std::vector<Side>& above, Leaf leaf, Fork fork) const {
    below.resize(size());
    above.resize(size());
    for (Index i = size(); i-- > 0;)
      below[i] = nodes[i].terminal == fork_mark ? fork(below[i + 1], below[left_child(i)]) : leaf(i);
    above[0] = below[nodes[0].end];
    above[nodes[0].end] = below[0];
    for (Index i = 0; i < size(); ++i) {
      if (nodes[i].terminal != fork_mark) continue;
      above[i + 1] = fork(below[left_child(i)], above[i]);
      above[left_child(i)] = fork(above[i], below[i + 1]);
    }
  }

  /// Its ends are named by their terminals, or by their nodes counted on from `steiner_names`.
  [[nodiscard]] Segment segment(Index node, Index steiner_names) const {
    const auto name = [&](Index i) { return nodes[i].terminal == fork_mark ? steiner_names + i : nodes[i].terminal; };
    const Index parent = nodes[node].parent;
    return {{name(node), name(parent)}, nodes[node].at, nodes[parent].at};
  }

  /// Sets `cost` and `box`.
  void measure(const Tree& sites);

  /// Lays out a topology over the terminals of `sites`. Returns 0 if the component exists, and otherwise the node
  /// whose edge falls shortest; the topology is then still there to be taken apart.
  Index construct(std::span<const Index> topology, const Tree& sites);
  /// The same. Returns whether it exists and does not meet itself.
  bool construct_plane(std::span<const Index> topology, const Tree& sites);
};

inline std::span<const Index> view(const Topology& topology) { return {topology.data(), topology.size()}; }

/// A topology on at most 128 terminals, in a byte for each node. -1 marks a fork.
template <class Bytes>
Bytes packed_topology(const FullComponent& component) {
  Bytes bytes;
  for (const FullComponent::Node& node : component.nodes) bytes.push_back(static_cast<std::int8_t>(node.terminal));
  return bytes;
}
template <class Bytes>
Topology unpacked_topology(const Bytes& bytes) {
  return {bytes.begin(), bytes.end()};
}

/// The first node of `one` whose edge meets `other` away from a common terminal, or 0.
Index meeting_edge(const FullComponent& one, const FullComponent& other);
bool meets_itself(const FullComponent& component);
/// Whether an edge runs over `terminal`, which lies at `at`, other than by ending there.
bool runs_over(const FullComponent& component, Index terminal, Point at);

double cost_of(std::span<const FullComponent> components);

/// The full components of a valid tree.
std::vector<FullComponent> components_of(const Tree& tree);

/// The tree that the components make on the terminals of `sites`.
Tree tree_of(std::span<const FullComponent> components, const Tree& sites);

}  // namespace wsmt
