// Key-path exchange and key-vertex elimination. What is taken out leaves parts, and frees its Voronoi regions. The
// parts are joined by detours, by paths through the freed regions, or by a star with its centre there.
#include "wsmt/graph/detours.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::graph {
namespace {

class Exchange {
 public:
  Exchange(const Neighbourhood& near, std::vector<Move>& moves)
      : near_(near), tree_(near.tree), moves_(moves), places_(near.graph.vertices(), no_index) {}

  /// `tops` are the nodes, in preorder, at which the parts begin that lose the root.
  void attempt(Indexes removed, Indexes tops, std::span<const Link> detours) {
    removed_ = std::move(removed);
    tops_ = std::move(tops);
    saved_ = 0;
    for (const Index position : removed_) saved_ += position % 2 == 0 ? tree_.cost(position / 2) : 0;
    free_regions();
    joins_.assign(std::size_t{parts()} * parts(), {});
    for (const Link& link : detours) add_detour(link);
    reached_.assign(parts() * freed_.size(), {saved_});
    for (Index part = parts() == 2 ? 1 : 0; part < parts(); ++part) spread_from(part);
    keep_best();
    for (const Index v : freed_) places_[v] = no_index;
  }

 private:
  /// An edge into the freed regions, and the distance over it from the part that it comes from.
  struct Entry {
    Link link;
    Index place;
    Index part;
  };
  /// The cheapest path between two parts. Its edge is a detour, or else an entry that `source` has reached.
  struct Join {
    Link link{};
    Index source = no_index;
    Edge parts{};
  };

  [[nodiscard]] Index parts() const { return static_cast<Index>(tops_.size() + 1); }
  [[nodiscard]] Index part_of(Index position) const {
    Index part = parts() - 1;
    while (part > 0 && !tree_.covers(tops_[part - 1], position)) --part;
    return part;
  }
  Link& reached(Index part, Index place) { return reached_[part * freed_.size() + place]; }

  void free_regions() {
    freed_.clear();
    entries_.clear();
    const auto free = [&](Index v) {
      places_[v] = static_cast<Index>(freed_.size());
      freed_.push_back(v);
    };
    for (const Index position : removed_) std::ranges::for_each(tree_.vertices_at(position), free);
    for (Index place = 0; place < freed_.size(); ++place) {
      for (const Arc& arc : near_.graph.arcs(freed_[place])) {
        const Voronoi::Label& label = near_.voronoi[arc.to];
        if (label.edge == arc.edge) {
          // A star through this vertex has two paths to the parts at least, and neither is shorter than its own.
          if (2 * label.distance < saved_) free(arc.to);
        } else if (label.base != no_index && places_[label.base] == no_index && label.distance + arc.cost < saved_) {
          entries_.push_back({{label.distance + arc.cost, arc.edge}, place, part_of(tree_.position(label.base))});
        }
      }
    }
  }

  void add_join(Link link, Index source, Edge ends) {
    ends = ordered(ends);
    if (Join& join = joins_[ends.a * parts() + ends.b]; link.cost < join.link.cost) join = {link, source, ends};
  }

  void add_detour(const Link& link) {
    if (link.cost >= saved_) return;
    const auto [a, b] = near_.graph.edges()[link.edge];
    add_join(link, no_index, {part_of(near_.position_near(a)), part_of(near_.position_near(b))});
  }

  void spread_from(Index part) {
    const auto offer = [&](Index place, Link link) {
      // What is left of any use of this path costs as much as the way to the old tree.
      if (link.cost >= reached(part, place).cost || link.cost + near_.voronoi[freed_[place]].distance >= saved_) return;
      reached(part, place) = link;
      queue_.push(link.cost, place);
    };
    for (const Entry& entry : entries_) {
      if (entry.part == part) offer(entry.place, entry.link);
    }
    while (!queue_.empty()) {
      const auto [distance, place] = queue_.pop();
      if (distance > reached(part, place).cost) continue;
      for (const Arc& arc : near_.graph.arcs(freed_[place])) {
        if (places_[arc.to] != no_index) offer(places_[arc.to], {distance + arc.cost, arc.edge});
      }
    }
    for (const auto& [link, place, other] : entries_) {
      if (other < part) add_join({reached(part, place).cost + link.cost, link.edge}, part, {other, part});
    }
  }

  /// Leaves the minimum spanning tree in `joins_`, and returns its cost.
  double span_parts() {
    std::erase_if(joins_, [&](const Join& join) { return join.link.cost >= saved_; });
    if (joins_.size() + 1 < parts()) return infinity;
    std::sort(joins_.begin(), joins_.end(), [](const Join& a, const Join& b) { return a.link < b.link; });
    DisjointSets sets(parts());
    std::size_t kept = 0;
    double cost = 0;
    for (const Join& join : joins_) {
      if (!sets.unite(join.parts.a, join.parts.b)) continue;
      cost += join.link.cost;
      joins_[kept++] = join;
    }
    joins_.resize(kept);
    return kept + 1 == parts() ? cost : infinity;
  }

  void keep_best() {
    double cost = span_parts();
    Index centre = no_index;
    for (Index place = 0; parts() > 2 && place < freed_.size(); ++place) {
      double star = 0;
      for (Index part = 0; part < parts(); ++part) star += reached(part, place).cost;
      if (star >= cost) continue;
      cost = star;
      centre = place;
    }
    if (!is_cheaper(cost, saved_)) return;
    Move& move = moves_.emplace_back(Move{saved_ - cost, removed_});
    if (centre != no_index) {
      for (Index part = 0; part < parts(); ++part) trace(freed_[centre], part, move);
      return;
    }
    for (const Join& join : joins_) {
      const auto [a, b] = near_.graph.edges()[join.link.edge];
      for (const Index end : {a, b}) trace(end, join.source, move);
    }
  }

  /// Adds the path from a vertex to a part if it is freed, and else to its base.
  void trace(Index v, Index part, Move& move) {
    for (; places_[v] != no_index; v = near_.graph.other_end(reached(part, places_[v]).edge, v))
      move.added.push_back(v);
    move.attach(v, near_.voronoi, tree_);
  }

  const Neighbourhood& near_;
  const KeyTree& tree_;
  std::vector<Move>& moves_;
  Indexes removed_;
  Indexes tops_;
  double saved_ = 0;
  std::vector<Index> freed_;
  std::vector<Index> places_;  // of each vertex in `freed_`
  std::vector<Entry> entries_;
  std::vector<Link> reached_;
  std::vector<Join> joins_;
  Queue queue_;
};

/// All exchanges of the paths at one node.
class NodeMoves {
 public:
  NodeMoves(const Neighbourhood& near, std::vector<Move>& moves)
      : near_(near), tree_(near.tree), detours_(near), exchange_(near, moves) {}

  void find(Index node) {
    const Link& detour = detours_.past_path[node];
    if (node > 0 && (is_changed(node) || is_cheaper(detour.cost, tree_.cost(node))))
      exchange_.attempt({KeyTree::position_of_path(node)}, {node}, {&detour, 1});
    Indexes paths;
    if (node > 0) paths.push_back(node);
    for (Index child = node + 1; child < tree_.end(node); child = tree_.end(child)) {
      if (paths.size() == tuning::most_parts) return;
      paths.push_back(child);
    }
    if (std::ranges::none_of(paths, [&](Index path) { return is_changed(path); })) return;
    const bool is_terminal = near_.graph.is_terminal(tree_.vertex(node));
    if (!is_terminal) eliminate(node, paths);
    if (is_terminal || paths.size() > 3) join_pairs(paths);
  }

 private:
  [[nodiscard]] bool is_changed(Index path) const {
    const Index inside = KeyTree::position_of_path(path);
    return near_.is_changed[inside] || near_.is_changed[inside + 1] || near_.is_changed[tree_.above(inside)];
  }

  void eliminate(Index node, const Indexes& paths) {
    Indexes removed{KeyTree::position_of_node(node)};
    for (const Index path : paths) removed.push_back(KeyTree::position_of_path(path));
    const Indexes children(paths.begin() + 1, paths.end());
    links_.assign(detours_.across[node].begin(), detours_.across[node].end());
    for (const Index child : children) links_.push_back(detours_.past_parent[child]);
    exchange_.attempt(std::move(removed), children, links_);
  }

  void join_pairs(const Indexes& paths) {
    for (std::size_t i = 0; i < paths.size(); ++i) {
      for (std::size_t j = i + 1; j < paths.size(); ++j) {
        exchange_.attempt({KeyTree::position_of_path(paths[i]), KeyTree::position_of_path(paths[j])},
                          {paths[i], paths[j]}, {});
      }
    }
  }

  const Neighbourhood& near_;
  const KeyTree& tree_;
  Detours detours_;
  Exchange exchange_;
  std::vector<Link> links_;
};

}  // namespace

void find_exchanges(const Neighbourhood& neighbourhood, std::vector<Move>& moves) {
  NodeMoves at_nodes(neighbourhood, moves);
  for (Index node = 0; node < neighbourhood.tree.size(); ++node) at_nodes.find(node);
}

}  // namespace wsmt::graph
