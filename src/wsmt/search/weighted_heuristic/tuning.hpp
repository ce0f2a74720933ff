// The numbers that steer the weighted search. They affect how cheap its tree is, and never whether it is valid.
#pragma once

#include <array>

#include "wsmt/support/index.hpp"

namespace wsmt {

/// How much the beam has to choose from. More takes longer to make and to search.
struct BeamSizes {
  double work_each;  // the least budget for each terminal that pays for it
  Index largest;     // terminals in a small branch
  Index each;        // small branches of each size, for each terminal
  Index neighbours;  // the two sides of a small branch must be this near, by rank
  Index in_beam;     // small branches that one beam takes, for each terminal
  Index width;       // branches of each size that it keeps
  Index reach;       // the terminals around its focus that it may use
};

struct WeightedTuning {
  struct Rate {
    double base;        // the work at `base_size` terminals
    double most;        // where its growth with the size ends
    double in_regions;  // the same above `region_limit`, where drawing the borders takes time too
    double each;        // the least for each terminal, which takes over on large inputs
  };

  /// A region gets much harder with its size. But a run on a small one is brief anyway, and a briefer one misses the
  /// best tree too often. So the work grows with a power of the size that depends on the range.
  struct Growth {
    double from;  // terminals
    double to;
    double power;
  };
  std::array<Growth, 4> growths{{{1, 16, 3.5}, {16, 35, 0.5}, {35, 50, 3}, {50, infinity, 2}}};
  double base_size = 35;
  /// By `Effort`.
  std::array<Rate, 3> rates{{{4e4, 2.1e5, 1e5, 24}, {3e5, 1.5e6, 1.35e6, 180}, {9e5, 5e6, 4.5e6, 700}}};

  struct Ruin {
    double whole_component = 0.02;    // the chance that a whole component goes first
    double nothing_more = 0.5;        // and then, that no edge is cut as well
    double another_cut = 0.6;         // the chance of one more cut after each
    double further_in = 0.3;          // the chance of each step inwards from the terminal's own edge
    double next_along = 0.4;          // the chance that the next cut is beside the last in its component
    double around_focus = 0.5;        // if not, that it is near the focus rather than near the last
    double mean_rank = 4;             // how near, in neighbours
    double through_infeasible = 0.9;  // the chance of cutting an infeasible topology in place of its pieces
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

  /// From the richest to the poorest.
  std::array<BeamSizes, 3> beam_sizes{{
      {.work_each = 3000, .largest = 7, .each = 16, .neighbours = 6, .in_beam = 24, .width = 25, .reach = 45},
      {.work_each = 300, .largest = 5, .each = 10, .neighbours = 5, .in_beam = 14, .width = 15, .reach = 40},
      {.work_each = 0, .largest = 4, .each = 8, .neighbours = 5, .in_beam = 10, .width = 10, .reach = 30},
  }};

  // From here on, costs are in units of what a terminal costs on average.
  struct Beam {
    double small_branch_prize = 0.45;  // of a terminal's cheapest edge, when the small branches are chosen
    double freedom = 0.3;              // what an arc of headings e times as wide is worth
    double optimism = 0.35;            // how much of the gain at the best heading is counted on
    double turning = 0.55;       // the share of its arc by which an edge is expected to turn towards a small branch
    double way_to_root = 0.5;    // the share of the way to the root that a branch without it is charged
    double pair_bonus = 0.25;    // the prize for taking two neighbours together
    Index paired_rank = 3;       // which neighbours those are
    double size_handicap = 0.3;  // for each terminal of a small branch, when the beam picks its own
    double selection_noise = 1;  // in that choice
    double afresh = 0.3;         // the chance of keeping no part of the base
    Index largest_start = 5;     // the most terminals in a small branch that a fresh beam starts from
    double patience = 3;         // it ends once its best score is this far above that of a smaller size
    double other_root = 0.6;     // the chance of looking for a lighter root than the base has
    double root_rank = 20;       // how far, in neighbours on average
    double light_ratio = 3;      // a terminal of frozen components is of use up to this multiple of the least weight
  } beam;

  struct Regrow {
    double alone = 0.5;                           // the part of a prize that follows the terminal's cheapest edge
    std::array<double, 2> own_prize{1.4, 1.9};    // the range of a factor on the prizes in the base
    std::array<double, 2> other_prize{0.8, 1.2};  // and outside it, where a component must be broken to win them
    double noise = 0.3;                           // on each prize
    Index each = 2;                               // components of each size from the beam
    Index insertions = 10;                        // how many of them are tried
    double most_rise = 7;                         // of the cost by an insertion
  } regrow;

  struct Recombine {
    Index fewest_freed = 12;
    Index most_freed = 32;
    double ban = 0.5;  // the chance that the largest component freed may not come back
    double temperature = 0.14;
    double highest_price = 8;
    int sweeps = 6;  // over the prices, after each choice
    Index most_offers = 700;
    double choice_noise = 0.3;
    int most_tries = 30;        // to find a component that meets no other
    double beams_each = 0.022;  // for each terminal still to cover, before each choice
    int fewest_for_beam = 7;
    double prize_noise = 0.2;
    Index each = 6;                // components of each size from the beam
    double most_reduced_cost = 4;  // in reduced cost
  } recombine;

  struct Resolve {
    double share = 0.15;         // of the work, at most
    double from = 0.3;           // the share of the budget that is spent before the first
    double most_at_once = 0.05;  // of the budget, which sets how many terminals it takes
    int fewest_terminals = 9;
    int most_terminals = 14;
    Index sizes = 3;               // it stops adding components at one of this many largest sizes
    int tries = 4;                 // to find a new set, after each generation
    double tabulated_each = 0.15;  // branches for each set of terminals, as in `ExactTuning`
    double branches_each = 8;
    std::size_t most_laid_out = 3000;
  } resolve;

  struct Cooling {
    double moves_each;
    double hot;
    double cold;
  };

  struct Population {
    double size = 0.6;  // times the root of the budget, over the terminals to the power 0.7
    std::size_t most_trees = 120;
    double recombine = 0.7;         // how often that move is tried, for each regrowth
    double crossover = 1.5;         // and this one
    double most_rise = 5;           // a tree that a move leaves more expensive than this is not annealed
    Cooling initial{7, 1.8, 0.3};   // for a first tree
    Cooling repair{4.5, 1.1, 0.2};  // after a move
    double similarity = 0.5;        // the share of terminals in common components that makes two trees compete
    double narrowing = 0.8;         // the share of the trees that are no longer parents at the end
    std::size_t most_pooled = 60000;
    std::size_t most_workers = 8;  // and so the most threads on one region
    double fewest_turns = 1600;    // of all workers together
    double longest_turn = 400;
  } population;

  /// Above `region_limit` terminals. Work is for each terminal.
  struct Regions {
    double moves_for_work = 1.15;  // of annealing, on the small components that so little work leaves
    double annealing_only = 130;   // with less work than this, all goes to annealing
    double annealing_first = 25;   // with more, this much comes first
    double round = 35;             // the work in each later round
    double most_rounds = 48;
  } regions;

  /// What each step counts as. The unit takes about 12 microseconds on the machine of docs/performance.md.
  struct Work {
    double move = 0.45;            // of annealing
    double move_terminal = 0.022;  // and more for each terminal of the largest component
    double attempt = 2;
    double small_branch = 0.06;  // for each small branch, times `BeamSizes::each`
    double beam = 3;
    double small = 0.0002;
    double fork = 0.009;
    double block = 0.0005;
    double node = 0.006;     // of a component laid out
    double insertion = 0.3;  // for each terminal
    double pooled = 0.0004;
    double offer = 0.007;
    double share = 0.0002;
    double choice = 0.5;
    double resolve = 250;          // on ten terminals, counting the threads that wait
    double resolve_growth = 2.45;  // with each one more
  } work;
};

inline constexpr WeightedTuning weighted_tuning;

}  // namespace wsmt
