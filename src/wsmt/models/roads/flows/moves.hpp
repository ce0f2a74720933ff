// The one move of the search along roads: a branch is cut off, perhaps entered elsewhere, and joined by another path.
#pragma once

#include "wsmt/graph/queue.hpp"
#include "wsmt/models/roads/flows/rooted_tree.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::roads {

class Rejoiner {
 public:
  Rejoiner(RootedTree& tree, Random& random) : tree_(tree), random_(random), marks_(tree.graph().vertices()) {}

  /// Tries a branch above a terminal. The temperature holds for one with the price `usual`, and rises with the price.
  /// Returns the vertices that it visited.
  std::size_t try_above(Index terminal, double temperature, double usual);

 private:
  /// What a move knows of a vertex. Each part holds only if it has the number of that move.
  struct Mark {
    /// How the cost of the rest of the tree changes if the branch is joined there.
    double change = 0;
    double distance = 0;
    /// The last step of the way from the entry, backwards.
    graph::Arc back;
    std::uint64_t priced = 0;
    std::uint64_t reached = 0;
    std::uint64_t freed = 0;
  };

  /// Chooses `top_`, and returns how the cost within the branch changes.
  double choose_cut(Index entry);
  /// Marks the vertices above the cut that only the branch has used, and returns the length of that way.
  double free_way();
  /// Takes the branch off the edge of `front_`, which moves up.
  void advance();
  double change_at(Index target);
  void join(Index entry, Index last, const graph::Arc& arc);

  RootedTree& tree_;
  Random& random_;
  std::vector<Mark> marks_;
  std::uint64_t move_ = 0;
  std::size_t visits_ = 0;
  Index top_ = no_index;
  /// The highest vertex above the cut that is priced.
  Index front_ = no_index;
  graph::Queue queue_;
  std::vector<Index> unpriced_;
  std::vector<graph::Arc> path_;
};

}  // namespace wsmt::roads
