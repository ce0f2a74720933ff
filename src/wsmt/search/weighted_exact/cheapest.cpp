#include "wsmt/search/weighted_exact/cheapest.hpp"

#include "wsmt/search/weighted_exact/plane_join.hpp"

namespace wsmt {

std::optional<std::vector<FullComponent>> cheaper_tree(const Tree& sites, std::vector<Index> terminals, double cost,
                                                       const Obstruction& is_barred, const ExactTuning& tuning,
                                                       const Monitor& monitor) {
  std::ranges::stable_sort(terminals, std::greater(), [&](Index t) { return sites.weights[t]; });
  Tree sorted;
  for (const Index t : terminals) {
    sorted.points.push_back(sites.points[t]);
    sorted.weights.push_back(sites.weights[t]);
  }
  const double limit = cost * (1 - proof_tolerance);
  std::optional<CandidatesBySet> candidates = find_candidates(sorted, limit, tuning, monitor);
  if (!candidates) return std::nullopt;
  for (auto& [set, components] : *candidates) {
    for (FullComponent& component : components) component.rename_terminals([&](Index t) { return terminals[t]; });
    if (is_barred) std::erase_if(components, is_barred);
  }
  std::erase_if(*candidates, [](const auto& entry) { return entry.second.empty(); });
  return cheapest_plane_join(*candidates, sorted.terminals(), limit, monitor);
}

}  // namespace wsmt
