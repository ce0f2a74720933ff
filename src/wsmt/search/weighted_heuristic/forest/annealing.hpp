// Simulated annealing by ruin and recreate (G. Schrimpf and others, 2000) on the components of one region.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/reconnect.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

struct Individual {
  std::vector<FullComponent> components;
  double cost = 0;

  [[nodiscard]] bool has(const FullComponent& component) const {
    return std::ranges::any_of(components, [&](const FullComponent& own) { return is_same(own, component); });
  }
};

/// The temperature falls geometrically. Its unit is the mean cost for each terminal.
struct Schedule {
  std::size_t moves = 0;
  double hot = 0;
  double cold = 0;
};

struct Annealer {
  Annealer(const Region& region, const Neighbourhoods& neighbourhoods)
      : near(neighbourhoods), forest(region, region.components), reconnector(forest, near) {}

  /// Runs the schedule with moves around the terminals in `active`, and returns the best forest that it saw.
  Individual run(const Schedule& schedule, TerminalSet active, Random& random, const Monitor& monitor);

  const Neighbourhoods& near;
  Forest forest;
  Reconnector reconnector;
};

}  // namespace wsmt
