// A forest over the subdivision that is cheap to edit.
#pragma once

#include "wsmt/zones/subdivision/subdivision.hpp"

namespace wsmt::zones {

struct Link {
  Index to;
  double factor;
};
using Links = boost::container::small_vector<Link, 3>;

/// Each edge is one `Piece`. The first vertices are fixed; another is gone once it has no edges. With existing
/// lines, each tree of it has one tap: a vertex that stays on them, and may be a leaf.
class EmbeddedForest {
 public:
  explicit EmbeddedForest(std::span<const Location> fixed);

  [[nodiscard]] Index size() const { return static_cast<Index>(vertices_.size()); }
  [[nodiscard]] Index fixed() const { return fixed_; }
  [[nodiscard]] bool is_fixed(Index v) const { return v < fixed_; }
  [[nodiscard]] bool is_tap(Index v) const { return vertices_[v].is_tap; }
  /// It is needed even as a leaf.
  [[nodiscard]] bool is_anchored(Index v) const { return is_fixed(v) || is_tap(v); }
  /// Those that are not gone.
  [[nodiscard]] std::vector<Index> taps() const;
  /// It cannot move a little without changing what it lies on.
  [[nodiscard]] bool is_pinned(Index v) const { return is_fixed(v) || location(v).corner != no_index; }
  [[nodiscard]] const Location& location(Index v) const { return vertices_[v].location; }
  [[nodiscard]] Point at(Index v) const { return location(v).at; }
  [[nodiscard]] const Links& links(Index v) const { return vertices_[v].links; }
  [[nodiscard]] bool are_joined(Index a, Index b) const { return std::ranges::count(links(a), b, &Link::to) > 0; }
  [[nodiscard]] double cost(Index v, const Link& link) const { return link.factor * distance(at(v), at(link.to)); }
  [[nodiscard]] double cost() const;

  /// Calls `visit(vertex, link)` for each edge, from its lower end.
  template <class Visit>
  void for_edges(Visit&& visit) const {
    for (Index v = 0; v < size(); ++v) {
      for (const Link& link : links(v)) {
        if (v < link.to) visit(v, link);
      }
    }
  }

  Index add(const Location& location);
  void set_tap(Index v, bool is_tap = true) { vertices_[v].is_tap = is_tap; }
  void move(Index v, const Location& location) { vertices_[v].location = location; }
  void join(Index a, Index b, double factor);
  /// Returns the factor that their edge had.
  double part(Index a, Index b);
  /// Joins two vertices by the pieces of the way from the first to the second.
  void lay(Index a, Index b, const Pieces& pieces);
  void lay(Index a, Index b, const Subdivision& subdivision);
  /// Hands the edges of a vertex to its neighbour, which becomes a tap if it was one.
  void contract(Index v, Index into);
  /// Removes a loose end as far as it goes, and returns the vertex at which that ends.
  Index prune(Index v);
  /// Adds the edges of another forest, whose fixed vertices are these.
  void insert(const EmbeddedForest& other, std::span<const Index> places);
  /// Without the vertices that are gone.
  [[nodiscard]] EmbeddedForest compacted() const;

 private:
  struct Vertex {
    Location location;
    Links links;
    bool is_tap = false;
  };

  Index fixed_;
  std::vector<Vertex> vertices_;
};

}  // namespace wsmt::zones
