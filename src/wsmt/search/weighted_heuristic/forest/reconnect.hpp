// Joining the pieces of a ruined forest again, each by its cheapest edge that keeps the forest plane.
#pragma once

#include <array>

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"
#include "wsmt/support/lanes.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

class Reconnector {
 public:
  Reconnector(Forest& forest, const Neighbourhoods& near);

  /// Returns whether it made the forest whole at a cost of `limit` or less. It looks for edges around `focus`.
  bool reconnect(Index focus, double limit, Random& random);

 private:
  struct Piece {
    TerminalSet terminals;
    TerminalSet boundary_set;  // 0 if it holds none
  };
  /// An end for the new edge: a terminal, or an insertion point of a part or of an infeasible topology.
  struct End {
    const Branch* branch;
    double saved;  // the cost of what it would replace
    Index terminal;
    const InsertionPoint* insertion_point = nullptr;
    Forest::Part* part = nullptr;
    const Forest::InfeasibleTopology* infeasible = nullptr;
    Index base = no_index;  // if set, this is that end with `terminal` picked up on the way
    bool on_left = false;
    double credit = 0;  // what the terminals picked up would have cost otherwise, by a guess
    TerminalSet picked = 0;
  };
  struct Offer {
    double rank;
    Index ours;
    Index theirs;
  };

  using Replaced = boost::container::small_vector<Forest::Part*, 8>;

  /// Returns false if a piece joins two boundary sets.
  bool find_pieces();
  bool join_one(Index focus, double limit, Random& random);
  void gather(TerminalSet among, Index centre, Index rank, std::vector<End>& ends);
  void pick_up_loose(Random& random);
  /// Prices the edges from `ours_` to `theirs_` that raise the cost by `most_rise` at most.
  void make_offers(Index centre, double most_rise, Random& random);
  void append(const End& end, Topology& topology, Replaced& replaced) const;
  /// Returns the terminals of the new component, or 0.
  TerminalSet try_join(const End& ours, const End& theirs);

  Forest& forest_;
  const Neighbourhoods& near_;
  std::vector<Branch> terminals_;
  TerminalSet all_;
  double lightest_ = infinity;
  std::vector<Piece> pieces_;
  std::vector<TerminalSet> unreached_;
  std::vector<double> spacings_;  // from each terminal to its second nearest
  std::vector<Branch> grown_;
  std::vector<End> ours_;
  std::vector<End> theirs_;
  std::vector<std::array<Floats, 6>> outlines_;  // the targets and arcs of `theirs_`, in single precision
  std::vector<Offer> offers_;
};

}  // namespace wsmt
