// The part of a tree that one move takes apart.
#pragma once

#include <array>

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"

namespace wsmt {

/// The components that are kept leave the terminals in pieces. The main piece has the region's held terminals, or else
/// its lightest. The others are open, and each must be covered: joined by a component that hangs from another piece.
struct Window {
  static constexpr Index main_piece = 63;

  /// The frozen ones too.
  std::vector<const FullComponent*> obstacles;
  std::vector<const FullComponent*> kept;
  std::vector<const FullComponent*> released;
  TerminalSet freed = 0;
  /// A window may lie within the subtree of one boundary set, and then also release what joins its held terminals. Only
  /// one of those is in the main piece, and new components must keep off the terminals of the other subtrees.
  TerminalSet barred = 0;

  /// A terminal for each open piece. Those near each other in the plane tend to be so in this order.
  std::vector<Index> firsts;
  /// The same as a set.
  TerminalSet open = 0;
  std::array<std::uint8_t, region_limit> piece_of{};
  /// For each open piece, those whose first terminals are paired with its own.
  std::vector<SmallSet> neighbours;
  /// The open pieces by their ranks. Components that each hang from their first piece in this order close no cycle.
  /// Light pieces come first, as far as the released components would then hang as they did.
  std::vector<Index> ranked;

  [[nodiscard]] Index size() const { return static_cast<Index>(firsts.size()); }
};

/// Releases neighbouring components of a tree. If `forced` is not null it is kept, and all that is in its way is
/// released. Gives nothing if that cannot be done, or opens too many pieces.
std::optional<Window> choose_window(const Region& region, const Neighbourhoods& near,
                                    std::span<const FullComponent> tree, const FullComponent* forced, Random& random);

}  // namespace wsmt
