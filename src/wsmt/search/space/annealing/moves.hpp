// The random moves of the search in space. Each joins two edges that are near each other, and cuts the cycle that
// this closes.
#pragma once

#include "wsmt/search/space/annealing/settler.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::space {

class Mover {
 public:
  Mover(ChangingTree& tree, Random& random, bool is_weighted)
      : tree_(tree), random_(random), is_weighted_(is_weighted), settler_(tree) {}

  /// Tries one move at edges near the two terminals, and keeps it if it adds less than the allowance to the cost.
  bool try_move(Index one, Index other, double allowance);

 private:
  /// Its ends are in random order.
  Edge edge_near(Index terminal);
  /// What cutting an edge saves, if only the bends that it leaves are straightened.
  [[nodiscard]] double saving_of(Edge edge) const;
  /// What an edge costs more by way of a Steiner point of this weight.
  [[nodiscard]] double detour(Edge edge, Point3 by, double weight) const;
  [[nodiscard]] Index lighter_end(Edge edge) const;
  /// By a rough estimate. The new edge takes its weight from the two `ends`.
  [[nodiscard]] bool is_promising(double added, Edge cut, double allowance, Edge ends) const;

  /// Cuts `moved`, and joins its second end to the other edge.
  bool reattach(Edge moved, Edge onto, double allowance);
  /// Joins the two edges, and cuts an edge of the path between them.
  bool exchange(Edge one, Edge other, double allowance);
  /// Where a new edge is to meet this one: at their Fermat point, or at unequal weights sometimes at a terminal.
  Point3 place_on(Edge edge, Point3 towards);
  /// The vertex there, which is new unless it is such a terminal.
  Index end_on(Edge edge, Point3 at);
  void straighten(Edge cut);
  bool settle(ChangingTree::Mark since, double allowance);

  ChangingTree& tree_;
  Random& random_;
  bool is_weighted_;
  Settler settler_;
  std::vector<Index> path_;
};

}  // namespace wsmt::space
