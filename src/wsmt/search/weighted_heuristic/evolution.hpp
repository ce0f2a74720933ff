// Independent runs on one region, and the population in which they meet.
#pragma once

#include "wsmt/search/weighted_heuristic/population.hpp"

namespace wsmt {

/// A population soon settles on a few long components, and which they are is luck. So runs start afresh, each with a
/// pool of its own. Then their trees and components go to the main population, which keeps them from stage to stage.
class Evolution {
 public:
  /// The main population starts with the region's own tree, which must have a component. `budget` sets its sizes.
  Evolution(const Region& region, double budget, const Random& random);

  /// A stage: so many runs, and then the main population, which without runs founds its own trees and counts as one.
  /// They share the work. Runs never see the region's own tree, so it must be a whole input. Returns false if the watch
  /// stopped it.
  bool advance(std::size_t runs, double work, const EvolutionWatch& watch);

  /// It costs no more than the region's own.
  [[nodiscard]] const Individual& best() const { return main_.best(); }
  /// Of the best tree of each run that came to its end.
  [[nodiscard]] const std::vector<double>& run_costs() const { return run_costs_; }

 private:
  const Region& region_;
  /// With the spanning tree, once runs have needed it.
  Region afresh_;
  Random random_;
  Population main_;
  std::vector<double> run_costs_;
};

}  // namespace wsmt
