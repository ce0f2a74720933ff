#include "wsmt/graph/reduction.hpp"

#include <utility>

#include "wsmt/graph/tuning.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::graph {
namespace {

/// One round of the tests on degrees: contracts and deletes edges, prunes leaves, and makes each chain of vertices of
/// degree 2 an edge.
class Round {
 public:
  Round(const Graph& graph, std::span<const Fate> fates)
      : graph_(graph), fates_(fates.begin(), fates.end()), ends_(graph.edges()), vertices_(graph.vertices()) {
    contract();
    arcs_ = {graph.vertices(), [&](auto put) {
               for (Index e = 0; e < ends_.size(); ++e) {
                 if (fates_[e] != Fate::kept) continue;
                 put(ends_[e].a, e);
                 put(ends_[e].b, e);
               }
             }};
    for (Index v = 0; v < graph.vertices(); ++v) vertices_[v].degree = static_cast<Index>(arcs_[v].size());
    for (Index v = 0; v < graph.vertices(); ++v) prune(v);
  }

  [[nodiscard]] bool is_fixed(Index edge) const {
    return fates_[edge] == Fate::fixed || fates_[edge] == Fate::contracted;
  }

  /// Numbers the vertices by breadth-first search. `images` gets the new edge of each old one.
  Graph rebuilt(std::vector<Index>& images) {
    const auto first = std::ranges::find_if(vertices_, &Vertex::is_terminal);
    std::vector<Index> order{static_cast<Index>(first - vertices_.begin())};
    first->number = 0;
    std::vector<Index> terminals;
    std::vector<Index> chain_of(ends_.size(), no_index);
    for (Index from = 0; from < order.size(); ++from) {
      if (vertices_[order[from]].is_terminal) terminals.push_back(from);
      for (const Index e : arcs_[order[from]]) {
        if (fates_[e] != Fate::kept || chain_of[e] != no_index) continue;
        const auto [end, cost] = follow(order[from], e, chain_of);
        if (vertices_[end].number == no_index) {
          vertices_[end].number = static_cast<Index>(order.size());
          order.push_back(end);
        }
        add_chain(from, vertices_[end], cost);
      }
    }
    images = std::move(chain_of);
    for (Index& image : images) image = image == no_index ? no_index : edge_of_chain_[image];
    return {static_cast<Index>(order.size()), std::move(edges_), std::move(costs_), terminals};
  }

 private:
  struct Vertex {
    Index degree = 0;
    Index number = no_index;
    Index last_edge = no_index;  // the latest new edge that leads to it
    bool is_terminal = false;
  };

  void contract() {
    DisjointSets sets(graph_.vertices());
    for (Index e = 0; e < ends_.size(); ++e) {
      if (fates_[e] == Fate::kept && graph_.costs()[e] == 0) fates_[e] = Fate::contracted;
      if (is_fixed(e) && !sets.unite(ends_[e].a, ends_[e].b)) fates_[e] = Fate::deleted;
    }
    for (const Index t : graph_.terminals()) make_terminal(sets.find(t));
    for (Index e = 0; e < ends_.size(); ++e) {
      ends_[e] = {sets.find(ends_[e].a), sets.find(ends_[e].b)};
      if (fates_[e] == Fate::fixed) make_terminal(ends_[e].a);
      if (fates_[e] == Fate::kept && ends_[e].a == ends_[e].b) fates_[e] = Fate::deleted;
    }
  }

  void make_terminal(Index v) {
    if (!std::exchange(vertices_[v].is_terminal, true)) ++terminals_;
  }

  [[nodiscard]] Index edge_at(Index v, Index other_than) const {
    return *std::ranges::find_if(arcs_[v], [&](Index e) { return fates_[e] == Fate::kept && e != other_than; });
  }

  /// A leaf that is a terminal hands that on to its neighbour, unless it is the only one.
  void prune(Index v) {
    while (vertices_[v].degree == 1 && (terminals_ > 1 || !vertices_[v].is_terminal)) {
      const Index e = edge_at(v, no_index);
      const bool was_terminal = std::exchange(vertices_[v], {}).is_terminal;
      fates_[e] = was_terminal ? Fate::fixed : Fate::deleted;
      v = ends_[e].a ^ ends_[e].b ^ v;
      --vertices_[v].degree;
      if (!was_terminal) continue;
      --terminals_;
      make_terminal(v);
    }
  }

  std::pair<Index, double> follow(Index v, Index e, std::vector<Index>& chain_of) const {
    for (double cost = 0;; e = edge_at(v, e)) {
      chain_of[e] = static_cast<Index>(edge_of_chain_.size());
      cost += graph_.costs()[e];
      v = ends_[e].a ^ ends_[e].b ^ v;
      if (vertices_[v].degree != 2 || vertices_[v].is_terminal) return {v, cost};
    }
  }

  void add_chain(Index from, Vertex& to, double cost) {
    const auto chain = static_cast<Index>(edge_of_chain_.size());
    Index& edge = edge_of_chain_.emplace_back(no_index);
    if (to.number != from && (to.last_edge == no_index || edges_[to.last_edge].a != from)) {
      edge = to.last_edge = static_cast<Index>(edges_.size());
      edges_.push_back({from, to.number});
      costs_.push_back(cost);
      chain_of_edge_.push_back(chain);
      return;
    }
    if (to.number == from || cost >= costs_[to.last_edge]) return;
    edge = to.last_edge;
    costs_[edge] = cost;
    edge_of_chain_[std::exchange(chain_of_edge_[edge], chain)] = no_index;
  }

  const Graph& graph_;
  std::vector<Fate> fates_;
  std::vector<Edge> ends_;
  std::vector<Vertex> vertices_;
  Buckets<Index> arcs_;
  Index terminals_ = 0;
  std::vector<Edge> edges_;
  std::vector<double> costs_;
  std::vector<Index> edge_of_chain_;
  std::vector<Index> chain_of_edge_;
};

}  // namespace

Reduction::Reduction(const Graph& original, std::span<const Fate> fates, const Monitor& monitor)
    : images_(original.edge_count()) {
  std::iota(images_.begin(), images_.end(), Index{0});
  apply(original, fates);
  while (graph_.edge_count() > 0 && !monitor.stopped()) {
    const double before = graph_.edge_count();
    apply(graph_, fates_by_distance(graph_));
    if (graph_.edge_count() > (1 - tuning::least_reduction) * before) break;
  }
}

void Reduction::apply(const Graph& from, std::span<const Fate> fates) {
  Round round(from, fates);
  std::vector<Index> next;
  Graph smaller = round.rebuilt(next);
  for (Index e = 0; e < from.edge_count(); ++e) fixed_cost_ += round.is_fixed(e) ? from.costs()[e] : 0;
  for (Index e = 0; e < images_.size(); ++e) {
    if (images_[e] == no_index) continue;
    if (round.is_fixed(images_[e])) fixed_.push_back(e);
    images_[e] = next[images_[e]];
  }
  graph_ = std::move(smaller);
}

std::vector<Index> Reduction::expanded(const SteinerTree& tree) const {
  const std::vector<bool> is_in_tree = marked_edges(graph_, tree);
  std::vector<Index> edges = fixed_;
  for (Index e = 0; e < images_.size(); ++e) {
    if (images_[e] != no_index && is_in_tree[images_[e]]) edges.push_back(e);
  }
  return edges;
}

std::vector<bool> Reduction::edges_within(const std::vector<bool>& is_marked) const {
  std::vector<bool> within(graph_.edge_count(), true);
  for (Index e = 0; e < images_.size(); ++e) {
    if (images_[e] != no_index && !is_marked[e]) within[images_[e]] = false;
  }
  return within;
}

}  // namespace wsmt::graph
