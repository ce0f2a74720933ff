// Running the solvers that suit the weights, and keeping the cheapest valid tree.
#pragma once

#include <string>

#include "wsmt/search/search.hpp"

namespace wsmt {

struct BestTree {
  Tree tree;
  double cost = infinity;
  std::vector<std::string> warnings{};
  /// No tree is cheaper; a proof sets it.
  double bound = 0;
  /// What each independent run of the weighted search ended at, before their trees were combined.
  std::vector<double> run_costs{};

  /// Takes a solver's tree if it is cheaper. An invalid one is a fault of that solver, and gets a warning.
  void offer(Tree found, std::string_view solver, const Monitor& monitor);
  /// For a start, which may well have crossings, or free vertices out of balance.
  void offer_if_valid(const Tree& start);
  void warn(std::string warning, const Monitor& monitor);
};

/// Offers `start` and the solvers' trees to `best`, which must hold a valid tree. Returns whether it stopped early.
bool run_solvers(BestTree& best, const Tree& start, const SearchOptions& options, const Monitor& monitor);

}  // namespace wsmt
