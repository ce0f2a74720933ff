// The film while it moves: a tree that can be rewired, and lists of the places that changed.
#pragma once

#include <boost/container/small_vector.hpp>

#include "wsmt/film/space.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/melzak.hpp"

namespace wsmt {

template <class At>
using FilmOf = std::conditional_t<is_in_plane<At>, Film, Film3>;

/// `tolerance::resolution`, in the plane or in space.
inline double resolution_at(Point p) { return tolerance::resolution(p); }
inline double resolution_at(Point3 p) { return tolerance::resolution({std::max(std::abs(p.x), std::abs(p.y)), p.z}); }

/// Indexes are never reused, so they order the terminals by input and the Steiner points by birth. Ties go by them.
template <class At>
class FilmState {
 public:
  struct alignas(is_in_plane<At> ? 64 : 8) Vertex {
    At at;
    double film_weight = 1;
    boost::container::small_vector<Index, 4> around;
  };

  explicit FilmState(const TreeOf<At>& start);

  [[nodiscard]] Index terminals() const { return terminals_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(vertices_.size()); }
  [[nodiscard]] bool is_terminal(Index v) const { return v < terminals_; }
  [[nodiscard]] At at(Index v) const { return vertices_[v].at; }
  [[nodiscard]] double length(Index a, Index b) const { return distance(at(a), at(b)); }
  [[nodiscard]] std::span<const Index> around(Index v) const {
    return {vertices_[v].around.data(), vertices_[v].around.size()};
  }
  [[nodiscard]] bool joined(Edge e) const { return std::ranges::find(around(e.a), e.b) != around(e.a).end(); }
  Vertex& operator[](Index v) { return vertices_[v]; }

  Index add_steiner_point(At at, double film_weight);
  /// Both note the ends as changed.
  void join(Index a, Index b);
  void cut(Index a, Index b);
  /// Hands all edges of a Steiner point to its neighbour `into`.
  void merge(Index steiner, Index into);
  /// Puts a terminal on `unsettled`, or a Steiner point on `unrelaxed`.
  void note_change(Index v) { (is_terminal(v) ? unsettled : unrelaxed).push_back(v); }

  /// Fetches what a loop over `list` will need a few turns after `now`. Input order jumps all over memory.
  void prefetch(std::span<const Index> list, std::size_t now) const {
    if (now + 16 >= list.size()) return;
    prefetch(list[now + 16]);
    for (const Index v : around(list[now + 8])) prefetch(v);
    for (const Index v : around(list[now + 3])) {
      if (is_terminal(v)) continue;
      for (const Index next : around(v)) prefetch(next);
    }
  }

  /// The tree as it stands, with the live Steiner points numbered consecutively.
  [[nodiscard]] FilmOf<At> snapshot(std::span<const double> terminal_weights) const;

  // Work lists, in no order and with repeats.
  std::vector<Index> unsettled;  // terminals whose angles may have changed
  std::vector<Index> unrelaxed;  // Steiner points whose component is out of equilibrium
  std::vector<Index> unblown;    // Steiner points whose component has moved since blowing last failed on it
  std::vector<Index> unchecked;  // vertices whose edges have changed, kept only while `tracks_edges`
  bool tracks_edges = false;
  FilmCounts counts;

 private:
  void prefetch(Index v) const {
    __builtin_prefetch(&vertices_[v]);
    if (!is_in_plane<At>) __builtin_prefetch(reinterpret_cast<const char*>(&vertices_[v] + 1) - 1);  // its second line
  }

  Index terminals_;
  std::vector<Vertex> vertices_;
};

/// A work list in order and without repeats.
class SortedWork {
 public:
  /// Leaves `list` empty.
  explicit SortedWork(std::vector<Index>& list);

  [[nodiscard]] std::span<const Index> list() const { return sorted_; }
  [[nodiscard]] bool contains(Index v) const {
    if (present_.empty()) return std::ranges::binary_search(sorted_, v);
    return v / 64 < present_.size() && (present_[v / 64] >> (v % 64) & 1U) != 0;
  }

 private:
  std::vector<Index> sorted_;
  std::vector<std::uint64_t> present_;  // a bit for each vertex, unless the list is too short to pay for that
};

/// A full component copied out of the film, in the layout that `ComponentRelaxer` takes.
template <class At>
struct ComponentCopy {
  std::vector<JunctionAt<At>> junctions;
  std::vector<Index> vertices;  // the film's index of each junction
  Index steiner_points = 0;

  /// Copies the component of `seed`, unless it holds an earlier one of the `seeds`. Thus each component is
  /// loaded once, and threads that each take some seeds never touch the same one.
  bool load(const FilmState<At>& film, Index seed, const SortedWork& seeds);

 private:
  std::vector<Index> parents_;
};

}  // namespace wsmt
