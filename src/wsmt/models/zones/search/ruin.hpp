// The first half of a move: cutting a few paths out of the tree.
#pragma once

#include "wsmt/models/zones/search/survey.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::zones {

struct Ruin {
  /// The vertices keep their numbers.
  Web web;
  /// For each vertex that is left, the piece that it is in.
  std::vector<Index> pieces{};
  Index piece_count = 0;
  /// Where a path was cut off, and later where one was added.
  std::vector<Index> stumps{};
  /// The footholds near the damage, at which new paths may start.
  std::vector<Index> sources{};
  Point centre{};
  double saving = 0;

  /// `no_index` if its edge is gone.
  [[nodiscard]] Index piece_of(const Foothold& foothold) const {
    return pieces[foothold.edge.a] == pieces[foothold.edge.b] ? pieces[foothold.edge.a] : no_index;
  }
  [[nodiscard]] double mean_saving() const { return saving / (piece_count - 1); }
};

/// Cuts paths near a random place, and the dearest on the tree's way between near ones. The web must have an edge.
Ruin ruin_of(const Web& web, const Survey& survey, const RebuildTuning& tuning, Random& random);

}  // namespace wsmt::zones
