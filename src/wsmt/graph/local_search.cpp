#include "wsmt/graph/local_search.hpp"

#include "wsmt/graph/moves.hpp"

namespace wsmt::graph {
namespace {

/// The moves of one pass. Each is judged on the tree as it was, so it holds while the cycles that it closes are whole,
/// and nothing new hangs on what it removes.
class Pass {
 public:
  explicit Pass(const KeyTree& tree) : tree_(tree), states_(std::size_t{2} * tree.size(), State::free) {}

  bool takes(const Move& move) {
    const auto is_free = [&](Index position) { return states_[position] == State::free; };
    const auto is_joined = [&](Index position) { return is_whole(position, move.removed[0]); };
    if (!std::ranges::all_of(move.removed, is_free) || !std::ranges::all_of(move.attachments, is_joined)) return false;
    for (const Index position : move.removed) states_[position] = State::removed;
    for (const Index position : move.attachments) states_[position] = State::pinned;
    return true;
  }

 private:
  enum class State : std::uint8_t { free, pinned, removed };

  [[nodiscard]] bool is_whole(Index a, Index b) const {
    for (; states_[a] != State::removed && states_[b] != State::removed; a = tree_.above(a)) {
      if (a == b) return true;
      if (a < b) std::swap(a, b);
    }
    return false;
  }

  const KeyTree& tree_;
  std::vector<State> states_;
};

double longest_key_path(const KeyTree& tree) {
  double longest = 0;
  for (Index node = 1; node < tree.size(); ++node) longest = std::max(longest, tree.cost(node));
  return longest;
}

class LocalSearch {
 public:
  LocalSearch(const Graph& graph, SteinerTree tree)
      : graph_(graph), tree_(std::move(tree)), keys_(graph, tree_), voronoi_(graph, longest_key_path(keys_)) {}

  SteinerTree take_tree() { return std::move(tree_); }

  bool improves() {
    const std::vector<bool> is_changed = update_diagram();
    const Neighbourhood neighbourhood{graph_, keys_, voronoi_, is_changed};
    std::vector<Move> moves;
    find_exchanges(neighbourhood, moves);
    find_insertions(neighbourhood, moves);
    if (moves.empty()) return false;
    SteinerTree next = tree_through(graph_, vertices_after(std::move(moves)));
    if (next.cost >= tree_.cost) return false;
    tree_ = std::move(next);
    keys_ = KeyTree(graph_, tree_);
    return true;
  }

 private:
  /// Returns the positions near which it has changed, or a move is still to be made.
  std::vector<bool> update_diagram() {
    std::vector<Index> gone;
    std::vector<Index> fresh;
    for (Index v = 0; v < graph_.vertices(); ++v) {
      const bool was_in_tree = voronoi_[v].base == v;
      if (was_in_tree != (keys_.position(v) != no_index)) (was_in_tree ? gone : fresh).push_back(v);
    }
    voronoi_.remove_bases(gone);
    for (const Index v : fresh) voronoi_.add_base(v);
    voronoi_.settle([&](Index v) {
      touched_.push_back(v);
      return true;
    });
    std::vector<bool> is_changed(std::size_t{2} * keys_.size(), fresh.size() > tree_.edges.size());
    if (is_changed[0]) touched_.clear();
    const auto mark = [&](Index v) {
      if (voronoi_[v].base != no_index) is_changed[keys_.position(voronoi_[v].base)] = true;
    };
    for (const Index v : touched_) {
      mark(v);
      for (const Arc& arc : graph_.arcs(v)) mark(arc.to);
    }
    touched_.clear();
    return is_changed;
  }

  std::vector<bool> vertices_after(std::vector<Move> moves) {
    std::ranges::stable_sort(moves, std::greater(), &Move::gain);
    std::vector<bool> is_marked = vertices_of(graph_, tree_.edges);
    Pass pass(keys_);
    for (const Move& move : moves) {
      const bool is_taken = pass.takes(move);
      for (const Index position : move.removed) {
        touched_.push_back(keys_.vertex(position / 2));
        for (const Index v : keys_.vertices_at(position)) is_marked[v] = is_marked[v] && !is_taken;
      }
      touched_.push_back(move.added[0]);
      for (const Index v : move.added) is_marked[v] = is_marked[v] || is_taken;
    }
    return is_marked;
  }

  const Graph& graph_;
  SteinerTree tree_;
  KeyTree keys_;
  Voronoi voronoi_;
  std::vector<Index> touched_;
};

}  // namespace

SteinerTree local_search(const Graph& graph, SteinerTree tree, Index most_passes, const Monitor& monitor) {
  if (tree.edges.empty()) return tree;
  LocalSearch search(graph, std::move(tree));
  for (Index pass = 0; pass < most_passes && !monitor.stopped() && search.improves();) ++pass;
  return search.take_tree();
}

}  // namespace wsmt::graph
