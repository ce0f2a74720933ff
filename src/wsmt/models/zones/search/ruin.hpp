// The first half of a move: cutting a few paths out of the tree.
#pragma once

#include "wsmt/models/zones/search/tree_index.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::zones {

struct Ruin {
  /// The vertices keep their numbers.
  EmbeddedForest forest;
  /// For each vertex that is left, the piece that it is in. Any existing lines are piece 0, with all taps.
  std::vector<Index> pieces{};
  Index piece_count = 0;
  /// Where a path was cut off, and later where one was added.
  std::vector<Index> cut_ends{};
  /// The attachments near the damage, at which new paths may start.
  std::vector<Index> sources{};
  Point centre{};
  double saving = 0;

  /// `no_index` if its edge is gone.
  [[nodiscard]] Index piece_of(const Attachment& attachment) const {
    if (attachment.is_tap()) return 0;
    return pieces[attachment.edge.a] == pieces[attachment.edge.b] ? pieces[attachment.edge.a] : no_index;
  }
  [[nodiscard]] double mean_saving() const { return saving / (piece_count - 1); }
};

/// Cuts paths near a random place, and the most expensive on the tree's way between near ones. The forest must have an
/// edge.
Ruin ruin_of(const EmbeddedForest& forest, const TreeIndex& tree_index, const RebuildTuning& tuning, Random& random);

}  // namespace wsmt::zones
