#include "wsmt/search/weighted_exact/bound_tables.hpp"

#include "wsmt/search/weighted_exact/completion.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

BoundTables::BoundTables(const Tree& sites, double limit, std::size_t width, std::size_t most_branches,
                         const Monitor& monitor)
    : terminals_(sites.terminals()), listed_below_(terminals_, limit), rooted_(terminals_) {
  SubsetCosts components(subset_of(terminals_), infinity);
  for (Index root = terminals_ - 1; root > 0; --root) {
    BranchLists lists(sites, root, most_branches);
    for (Index size = 2; size <= root; ++size) {
      if (root == terminals_ - 1) monitor.report("exact, bounds", static_cast<double>(size) / terminals_);
      if (list_size(lists, size, width, monitor)) continue;
      std::fill(listed_below_.begin() + size, listed_below_.end(), 0);
      break;
    }
    rooted_[root].resize(subset_of(root));
    for_blocks(subset_of(root), 1024, [&](std::size_t begin, std::size_t end) {
      for (auto set = static_cast<Subset>(begin); set < end; ++set) {
        rooted_[root][set] = lists.least_bound(set | subset_of(root));
        double& least = components[set | subset_of(root)];
        lists.for_components(set, least, [&](const FullComponent& found) { least = std::min(least, found.cost); });
      }
    });
    if (monitor.stopped()) return;
  }
  completions_ = completion_costs(components);
}

bool BoundTables::list_size(BranchLists& lists, Index size, std::size_t width, const Monitor& monitor) {
  // Large branches bound only small ones, of which there are about a third as many with each terminal less.
  const double wanted = static_cast<double>(width) / std::pow(3, std::max(size - terminals_ / 2.0, 0.0));
  std::vector<Subset> sets = subsets_of_size(lists.root() + 1, size);
  Random random(size);
  for (std::size_t i = sets.size(); i > 1; --i) std::swap(sets[i - 1], sets[random.below(i)]);

  // Samples of the sets bring the cap down before most of the work is done.
  double& cap = listed_below_[size];
  std::size_t done = 0;
  for (const auto& [of_sets, of_wanted] : {std::pair(0.06, 0.08), std::pair(0.25, 0.32), std::pair(1.0, 1.0)}) {
    const auto sample = std::span(sets).first(static_cast<std::size_t>(of_sets * static_cast<double>(sets.size())));
    if (!lists.fill(
            sample.subspan(done), [&](Subset) { return cap; }, monitor))
      return false;
    cap = std::min(cap, lists.thin_out(sample, static_cast<std::size_t>(of_wanted * wanted)));
    done = sample.size();
  }
  for (Index larger = size + 1; larger < terminals_; ++larger)
    listed_below_[larger] = std::min(listed_below_[larger], cap);
  return true;
}

SubsetCosts BoundTables::beyond_branches(Index root) const {
  SubsetCosts costs(subset_of(root));
  for (Subset set = 1; set < costs.size(); ++set) costs[set] = unlisted_beyond(set);
  for (Subset rest = 0; rest < costs.size(); ++rest) {
    const double lower_bound = rooted_[root][rest];
    if (lower_bound == infinity) continue;
    for_subsets(subset_below(root) ^ rest, [&](Subset set) {
      costs[set] = std::min(costs[set], lower_bound + completions_[set | rest | subset_of(root)]);
    });
  }
  return costs;
}

}  // namespace wsmt
