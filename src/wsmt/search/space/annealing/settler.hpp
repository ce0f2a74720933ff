// Letting the Steiner points come to rest round the edges that a move has joined.
#pragma once

#include "wsmt/relax/space.hpp"
#include "wsmt/search/space/annealing/changing_tree.hpp"

namespace wsmt::space {

class Settler {
 public:
  explicit Settler(ChangingTree& tree);

  /// At equal weights any geometry will do, so only the points within some edges move, and terminals shed Steiner
  /// points where that gains. It gives up once the cost is sure to stay over the limit, and returns whether it is
  /// under.
  bool settle_roughly(ChangingTree::Mark since, int reach, double limit);
  /// At unequal weights the cost holds only at rest, so whole components move, and then get their weights.
  bool settle_wholly(ChangingTree::Mark since, double limit);
  /// At equal weights: all points come to rest.
  void settle_all();

 private:
  /// Lays out the Steiner points within so many edges of the changes, for the relaxer.
  void gather(ChangingTree::Mark since, int reach);
  void make_free(Index v);
  void lay_out_all();
  void lay_out(Index root, Index first);
  [[nodiscard]] double gathered_length() const;
  void take_places(bool reweighs);
  /// Merges each gathered point into a terminal, if that adds at most this share to its edges. Returns whether any did.
  bool land(double allowance);
  void shed(Index terminal);
  /// At unequal weights, by moving the nearest points alone.
  bool is_hopeless(ChangingTree::Mark since, double limit);
  /// Whether no gathered point has a neighbour that would lower its weight, or get another from it.
  [[nodiscard]] bool has_even_weights() const;

  ChangingTree& tree_;
  std::unique_ptr<SpaceRelaxer> relaxer_;
  /// The groups of adjacent points are shifted so that they share one root.
  std::vector<SpaceRelaxer::Node> nodes_;
  struct Source {
    Index vertex;
    Index root;
  };
  std::vector<Source> sources_;
  std::vector<Index> free_;
  enum class State : std::uint8_t { fixed, free, laid_out };
  std::vector<State> states_;
  std::vector<Index> ends_;
};

}  // namespace wsmt::space
