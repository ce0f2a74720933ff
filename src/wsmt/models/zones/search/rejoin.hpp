// The second half of a move: joining the pieces of a ruin by cheapest paths in the roadmap, nearest first, as in
// H. Takahashi and A. Matsuyama, "An approximate solution for the Steiner problem in graphs" (1980).
#pragma once

#include "wsmt/models/zones/search/ruin.hpp"

namespace wsmt::zones {

class Rejoiner {
 public:
  Rejoiner(const Subdivision& subdivision, const Roadmap& roadmap, const TreeIndex& tree_index,
           const RebuildTuning& tuning)
      : subdivision_(subdivision),
        roadmap_(roadmap),
        tree_index_(tree_index),
        tuning_(tuning),
        labels_(roadmap.size()) {}

  /// Returns whether it has made a tree that is worth settling.
  bool rejoin(Ruin& ruin, Random& random);
  /// The nodes searched so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  /// A way to a node comes from another node, or starts there: at an attachment, or on a new path.
  struct Label {
    float cost = 0;
    Index move = 0;
    Index parent = no_index;
    Index attachment = no_index;
    Index vertex = no_index;
  };
  /// The attachments are numbered on from the nodes.
  using Entry = std::pair<float, Index>;

  void reach(Index node, Label label);
  void push(float cost, Index item);
  [[nodiscard]] float price_of(const Attachment& attachment) const;
  void start_from(Index piece);
  void start_at_random_node(Random& random);
  /// The nearest attachment of a piece that is not yet joined, or `no_index`.
  Index search(double most);
  void lay_path(const Attachment& end);
  Index vertex_at(const Attachment& attachment);

  const Subdivision& subdivision_;
  const Roadmap& roadmap_;
  const TreeIndex& tree_index_;
  const RebuildTuning& tuning_;
  std::vector<Label> labels_;
  std::vector<Entry> heap_;
  Index move_ = 0;
  std::size_t work_ = 0;

  // Of the move in hand.
  Ruin* ruin_ = nullptr;
  std::vector<bool> is_joined_;
  std::vector<std::pair<Edge, Index>> splits_;  // edges, and the vertices that were put on them
  Random noise_{0};
  double most_noise_ = 0;
  double spent_ = 0;
};

}  // namespace wsmt::zones
