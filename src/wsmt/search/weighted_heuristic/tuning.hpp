// The numbers that steer the weighted search. They affect how cheap its tree is, and never whether it is valid.
#pragma once

#include <array>

#include "wsmt/support/index.hpp"

namespace wsmt {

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
  std::array<Growth, 4> growths{{{1, 16, 3.5}, {16, 35, 1.3}, {35, 50, 3}, {50, infinity, 2}}};
  double base_size = 35;
  /// By `Effort`.
  std::array<Rate, 3> rates{{{4e4, 2.1e5, 1e5, 24}, {4.3e5, 2.2e6, 1.8e6, 180}, {1.35e6, 7.3e6, 6e6, 700}}};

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

  // From here on, costs are in units of what a terminal costs on average.

  /// Without a bonus for taking neighbours together, components would skim the lucky terminals and strand the rest.
  struct Pairs {
    float bonus = 0.5;
    Index rank = 3;  // which neighbours those are
  } pairs;

  struct Beam {
    double width = 4.5;               // branches of each size and direction
    double wider_when_small = 3;      // over its size: the share that is added for those without the root
    Index shortlist = 2;              // how many times as many are looked at closely
    float limit_rise = 0.3F;          // of the worst score on that list, from one size to the next, at most
    Index largest_rootless = 13;      // and as many more terminals as the base has
    float length_handicap = 0.07F;    // for each spacing of an edge's length, since it is in the way of others
    float way_to_root = 0.3F;         // the share of its way past the root that a branch without it is charged
    float optimism = 0.4F;            // how much of the saving at the best heading is counted on
    float most_turn = 0.15F;          // of the heading, in radians
    float most_needed_turn = 0.015F;  // for a branch that does not exist at the heading itself
    float shortfall = 0.03F;          // how negative its edges may be there, in spacings
    float turn_handicap = 20;         // for each radian that it needs
    float patience = 4;               // it ends once its best score is this far above that of a smaller size
    float most_reduced_cost = 4;
    Index each_size = 10;  // components that it gives
  } beam;

  struct Window {
    int fewest = 12;           // pieces that are opened
    Index more = 22;           // and up to this many more
    int around_forced = 15;    // or this many besides a forced component's
    double one_subtree = 0.7;  // the chance that it lies within the subtree of one boundary set
    double nearest = 0.5;      // how much a component's nearest terminal counts, against its mean distance
  } window;

  struct Pool {
    Index edge_rank = 6;    // it starts with the edges to so many neighbours
    Index triple_rank = 4;  // and the components on two of so many
    Index most_each = 600;  // for each terminal
  } pool;

  struct Master {
    double temperature = 0.4;
    double highest_price = 8;
    std::size_t most_columns = 400;  // that set the prices
    int first_sweeps = 12;           // over the prices, before the beams
    int later_sweeps = 8;
    double learning = 0.3;  // the weight of a window's prices in those that the next starts from
  } master;

  struct Sweep {
    double width = 12;    // choices that cover equally many pieces
    Index shortlist = 8;  // how many times as many are held, since most cross
  } sweep;

  struct Recombine {
    double beams_each = 0.08;     // for each open piece
    int reach = 40;               // the terminals around its focus that a beam may use
    double vary_released = 0.4;   // the chance that its base is a released component
    double vary_wanted = 0.3;     // if not, that it is one which the master problem wants
    double turn = 0.008;          // from the heading of the base, at most
    Index more_bases = 4;         // columns whose branches a beam gets besides
    double base_heading = 0.025;  // how far their headings may be from its own
    double base_size = 0.1;       // what each of their terminals counts for, against their reduced cost
    double other_root = 0.6;      // the chance, without a base, of looking for a lighter root nearby
    double root_rank = 12;        // how far, in neighbours on average
    double light_ratio = 3;       // a terminal of frozen components is of use up to this multiple of the least weight
    double prize_noise = 0.6;
    double alone = 0.4;          // the part of a prize that follows the terminal's cheapest edge
    double like_heading = 0.08;  // components are variants of each other if their headings differ by less
  } recombine;

  struct Resolve {
    double share = 0.08;         // of the work, at most
    double from = 0.3;           // the share of the budget that is spent before the first
    double most_at_once = 0.05;  // of the budget, which sets how many terminals it takes
    int fewest_terminals = 9;
    int most_terminals = 14;
    Index sizes = 3;               // it stops adding components at one of this many largest sizes
    std::size_t parents = 3;       // it takes one of so many cheapest trees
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
    double founders = 0.3;  // times the root of the budget, over the terminals to the power 0.7
    std::size_t most_founders = 60;
    std::size_t growth = 3;         // it holds so many times as many trees
    double usual_work_each = 5000;  // at which the beam and the sweep have their stated widths
    double breadth_power = 0.2;     // they grow with this power of the work
    double least_breadth = 0.5;
    double most_breadth = 1.3;
    double crossover = 0.2;         // the chance that a component of another tree is forced in
    double most_rise = 12;          // a tree that a move leaves more expensive than this is not annealed
    Cooling initial{7, 1.8, 0.3};   // for a first tree
    Cooling repair{2.5, 1.1, 0.2};  // after a move
    double similarity = 0.65;       // the share of terminals in common components that makes two trees compete
    double first_patience = 7;      // a parent's handicap once it has had a try for each terminal
    double last_patience = 2;       // and the same at the end of the budget
    double tries_kept = 0.25;       // the share of them that still counts after a meeting
  } population;

  struct Runs {
    std::size_t in_first_stage = 4;
    std::size_t in_later_stages = 2;
    double share = 0.45;       // of a stage's work
    double later_stage = 0.5;  // its work over that of the first, times the root of its number
    std::size_t turns = 8;     // at once, of a stage's runs together and of the main population; so the most threads
  } runs;

  /// Above `region_limit` terminals. Work is for each terminal.
  struct Regions {
    double moves_for_work = 1.15;  // of annealing, on the small components that so little work leaves
    double annealing_only = 130;   // with less work than this, all goes to annealing
    double annealing_first = 25;   // with more, this much comes first
    double round = 35;             // the work in each later round
    double most_rounds = 48;
    double evolving = 0.65;  // the share of their work that the populations get, since small ones are slower
  } regions;

  /// What each step counts as. The unit takes about 12 microseconds on the machine of docs/performance.md.
  struct Work {
    double move = 0.35;            // of annealing
    double move_terminal = 0.035;  // and more for each terminal of the largest component
    double attempt = 2;
    double window = 0.15;   // for each terminal of the region
    double branch = 0.032;  // that the beam keeps
    double block = 0.0006;
    double pooled = 0.0005;
    double column = 0.0015;
    double share = 0.0002;
    double option = 0.0001;
    double fitting = 0.0015;
    double choice = 0.015;
    double node = 0.005;           // of a component laid out
    double resolve = 250;          // on ten terminals, counting the threads that wait
    double resolve_growth = 2.45;  // with each one more
  } work;
};

inline constexpr WeightedTuning weighted_tuning;

}  // namespace wsmt
