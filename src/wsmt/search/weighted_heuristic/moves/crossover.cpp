#include "wsmt/search/weighted_heuristic/moves/crossover.hpp"

#include "wsmt/search/weighted_heuristic/forest/insertion.hpp"

namespace wsmt {

bool crossover(Forest& forest, std::span<const FullComponent> donor, Random& random) {
  std::vector<const FullComponent*> offered;
  for (const FullComponent& component : donor) {
    const auto same = [&](const Forest::Part* part) { return is_same(part->component, component); };
    if (std::ranges::none_of(forest.parts(), same)) offered.push_back(&component);
  }
  Inserter inserter(forest);
  TerminalSet first = 0;
  TerminalSet wanted = ~TerminalSet{0};
  const double more = 1 - 0.8 * random.uniform();
  do {
    const auto unwanted = std::stable_partition(
        offered.begin(), offered.end(), [&](const FullComponent* c) { return (terminals_of(*c) & wanted) != 0; });
    if (unwanted == offered.begin()) break;
    const auto chosen = offered.begin() + random.below(static_cast<std::size_t>(unwanted - offered.begin()));
    if (!inserter.add(**chosen)) return false;
    if (first == 0) first = terminals_of(**chosen);
    offered.erase(chosen);
    // The donor's components at terminals that fell off come next, since they tend to fill the hole exactly.
    wanted = forest.loosened() & ~reach(forest, first, 0);
    if (wanted == 0) wanted = forest.loosened();
  } while (random.chance(more));
  return first != 0;
}

}  // namespace wsmt
