// A tree in space that keeps its cost up to date as it is rewired, and can take any changes back.
#pragma once

#include <boost/container/small_vector.hpp>

#include "wsmt/tree/tree3.hpp"

namespace wsmt::space {

/// An edge must be cut before another closes a cycle with it.
class ChangingTree {
 public:
  struct Mark {
    std::size_t changes;
    double cost;
  };

  ChangingTree(const Tree3& tree, const Metric& metric);

  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] Index terminals() const { return terminals_; }
  /// No vertex ever has this number, or a higher one.
  [[nodiscard]] Index capacity() const { return static_cast<Index>(vertices_.size()); }
  [[nodiscard]] bool is_terminal(Index v) const { return v < terminals_; }
  [[nodiscard]] Point3 at(Index v) const { return vertices_[v].at; }
  [[nodiscard]] double weight(Index v) const { return vertices_[v].weight; }
  [[nodiscard]] std::span<const Index> around(Index v) const {
    return {vertices_[v].around.data(), vertices_[v].around.size()};
  }
  [[nodiscard]] double length(Index a, Index b) const { return metric_(at(a), at(b)); }
  [[nodiscard]] double cost(Index a, Index b) const { return edge_cost(weight(a), weight(b), length(a, b)); }
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] Tree3 snapshot() const;

  void join(Index a, Index b);
  void cut(Index a, Index b);
  void place(Index steiner, Point3 at, double weight);
  /// Puts a new Steiner point into an edge.
  Index subdivide(Edge edge, Point3 at);
  /// Hands the edges of a Steiner point to a neighbour, and removes it.
  void merge(Index steiner, Index into);

  [[nodiscard]] Mark mark() const { return {log_.size(), cost_}; }
  void undo(Mark mark);
  /// No change so far will be undone.
  void forget();
  /// Calls `visit` on the ends of each edge that was joined since. Some may have been removed again.
  template <class Visit>
  void for_ends_joined_since(Mark mark, Visit visit) const {
    for (const Change& change : std::span(log_).subspan(mark.changes)) {
      if (change.kind != Kind::join) continue;
      visit(change.ends.a);
      visit(change.ends.b);
    }
  }

  /// The vertices from one to the other.
  void find_path(Index from, Index to, std::vector<Index>& path);

 private:
  struct Vertex {
    Point3 at;
    double weight = 1;
    boost::container::small_vector<Index, 4> around{};
  };
  /// Parents only serve to find paths. They catch up then, so a change that is undone at once costs them nothing.
  struct Upward {
    Index parent = no_index;
    std::uint32_t stamp = 0;
  };
  enum class Kind { join, cut, place, add, remove };
  struct Change {
    Kind kind;
    Edge ends;
    Point3 at{};
    double weight = 0;
  };

  void link(Index a, Index b);
  void unlink(Index a, Index b);
  void catch_up();
  void change_parents(Edge edge, bool joins);

  Metric metric_;
  Index terminals_;
  std::vector<Vertex> vertices_;
  std::vector<Upward> upward_;
  std::vector<Index> unused_;
  double cost_ = 0;
  std::vector<Change> log_;
  /// How many of the changes the parents know of.
  std::size_t known_ = 0;
  std::uint32_t stamp_ = 0;
};

}  // namespace wsmt::space
