#include "wsmt/search/equal_heuristic/search.hpp"

#include "wsmt/film/shrink.hpp"
#include "wsmt/search/equal_heuristic/concatenation.hpp"

namespace wsmt {
namespace {

/// What an effort buys.
struct EuclideanTuning {
  Breadth breadth;
  ConcatenationBudget budget;
  /// How many times as many runs an input of under `small_input` terminals gets.
  Index more_runs_if_small;
};

constexpr std::array<EuclideanTuning, 3> tuning_by_effort{{
    {{.most_terminals = 6, .beam = 8, .slack = 0.04}, {.sweeps = 3, .runs = 1}, 1},
    {{.most_terminals = 14, .beam = 8, .slack = 0.15}, {.sweeps = 30, .runs = 4}, 6},
    {{.most_terminals = 24, .beam = 16, .slack = 0.25}, {.sweeps = 100, .runs = 12}, 6},
}};
constexpr Index small_input = 300;
/// Above this many terminals, an input gets a third of the sweeps and half of the runs.
constexpr Index large_input = 20000;

}  // namespace

Tree equal_heuristic_tree(const Tree& given, Effort effort, const Random& random, const Monitor& monitor) {
  const EuclideanTuning& tuning = tuning_by_effort.at(static_cast<std::size_t>(effort));
  ConcatenationBudget budget = tuning.budget;
  if (given.terminals() < small_input) budget.runs *= tuning.more_runs_if_small;
  if (given.terminals() > large_input) budget = {budget.sweeps / 3 + 2, (budget.runs + 1) / 2};

  const Bottlenecks bottlenecks(given);
  const std::vector<Candidate> candidates = generate_candidates(bottlenecks, tuning.breadth, monitor);
  const std::vector<Index> chosen = concatenate(candidates, bottlenecks, budget, random, monitor);
  // The film mends any crossing, and fuses components that meet at a narrow angle into larger ones.
  return shrink_film(tree_of_candidates(candidates, chosen, bottlenecks, given)).tree;
}

}  // namespace wsmt
