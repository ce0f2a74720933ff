// The Voronoi diagram of a graph: the shortest path from each vertex to the nearest of some, its base.
#pragma once

#include "wsmt/graph/graph.hpp"
#include "wsmt/graph/queue.hpp"

namespace wsmt::graph {

/// An edge between two regions, and the cost of the path over it from base to base.
struct Link {
  double cost = infinity;
  Index edge = no_index;

  friend bool operator<(const Link& a, const Link& b) {
    return a.cost < b.cost || (a.cost == b.cost && a.edge < b.edge);
  }
};

class Voronoi {
 public:
  struct Label {
    double distance = infinity;
    Index base = no_index;
    /// The first of the path to the base.
    Index edge = no_index;
  };

  /// Vertices that are `reach` or farther from every base get none.
  explicit Voronoi(const Graph& graph, double reach = infinity)
      : graph_(graph), reach_(reach), labels_(graph.vertices(), {reach}) {}
  static Voronoi of_terminals(const Graph& graph);

  const Label& operator[](Index v) const { return labels_[v]; }

  /// These two take effect with `settle`.
  void add_base(Index v);
  void remove_bases(std::span<const Index> bases);

  /// Goes on with Dijkstra's algorithm, and calls `visit` on each vertex that has a new label. That may add bases, and
  /// returns whether to go on.
  template <class Visit>
  void settle(Visit&& visit) {
    while (!queue_.empty()) {
      const auto [distance, v] = queue_.pop();
      if (distance != labels_[v].distance) continue;
      const Index base = labels_[v].base;
      for (const Arc& arc : graph_.arcs(v)) {
        const Label offered{distance + arc.cost, base, arc.edge};
        Label& label = labels_[arc.to];
        // Rounding can hide a gain, and yet a vertex must have the base that its path leads to.
        if (offered.distance < label.distance || (label.edge == arc.edge && label.base != base)) set(arc.to, offered);
      }
      if (!visit(v)) return;
    }
  }
  void settle() {
    settle([](Index) { return true; });
  }

  /// Calls `visit` on each vertex from v to its base.
  template <class Visit>
  void walk(Index v, Visit&& visit) const {
    for (; labels_[v].edge != no_index; v = graph_.other_end(labels_[v].edge, v)) visit(v);
    visit(v);
  }

  [[nodiscard]] Link link_over(Index edge) const {
    const auto [a, b] = graph_.edges()[edge];
    return {labels_[a].distance + graph_.costs()[edge] + labels_[b].distance, edge};
  }
  /// All of them, the cheapest first.
  [[nodiscard]] std::vector<Link> links() const;
  [[nodiscard]] Edge bases_of(Index edge) const {
    return {labels_[graph_.edges()[edge].a].base, labels_[graph_.edges()[edge].b].base};
  }

 private:
  void set(Index v, const Label& label) {
    labels_[v] = label;
    queue_.push(label.distance, v);
  }

  const Graph& graph_;
  double reach_;
  std::vector<Label> labels_;
  Queue queue_;
};

}  // namespace wsmt::graph
