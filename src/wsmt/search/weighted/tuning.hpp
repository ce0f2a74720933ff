// The numbers that steer the weighted search. They affect how cheap its tree is, and never whether it is valid.
#pragma once

#include "wsmt/support/index.hpp"

namespace wsmt {

struct WeightedTuning {
  struct Ruin {
    double whole_component = 0.02;  // the chance that a whole component goes first
    double nothing_more = 0.5;      // and then, that no edge is cut as well
    double another_cut = 0.6;       // the chance of one more cut after each
    double further_in = 0.3;        // the chance of each step inwards from the terminal's own edge
    double next_along = 0.4;        // the chance that the next cut is beside the last in its component
    double around_focus = 0.5;      // if not, that it is near the focus rather than near the last
    double mean_rank = 4;           // how near, in neighbours
    double through_ghost = 0.9;     // the chance of cutting a ghost in place of its pieces
  } ruin;

  struct Reconnect {
    double elsewhere = 0.3;      // the chance of joining a piece at a random terminal, not next to the focus
    Index own_rank = 3;          // how many neighbours away a piece's own ends are looked for
    double partner_rank = 10;    // and its partners' ends, at least
    double mean_more_rank = 14;  // with this many more on average
    double pick_up = 0.7;        // the chance that the new edge may pick up loose terminals
    double pick_up_reach = 1.4;  // how far off, in spacings of the terminals
    double noise = 0.3;          // the share by which an offer's price is blurred
    double pass_over = 0.15;     // the chance of passing over the best offer
    int most_offers = 6;         // that are tried for one piece
  } reconnect;

  struct Population {
    double founder_moves_each = 35;  // many brief founders do better than a few thorough ones
    double founders_share = 0.6;     // of the budget
    std::size_t fewest_trees = 8;
    std::size_t most_trees = 600;
    std::size_t generations = 20;
    double reheat = 0.15;  // the chance of annealing a spot without a transplant
  } population;
};

inline constexpr WeightedTuning weighted_tuning;

}  // namespace wsmt
