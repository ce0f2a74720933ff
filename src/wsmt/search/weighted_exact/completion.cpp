#include "wsmt/search/weighted_exact/completion.hpp"

#include <algorithm>

namespace wsmt {
namespace {

/// A component that hangs from one terminal of a tree, and adds the others.
struct Step {
  Subset from;
  Subset added;
  double cost;
};

/// The steps by the highest terminal that they add. A component makes none if a tree on its terminals is as cheap; the
/// trees tried are those that have a component of two or three terminals at one end.
std::vector<std::vector<Step>> useful_steps(const SubsetCosts& components) {
  std::vector<std::vector<Step>> steps(lowest_of(static_cast<Subset>(components.size())));
  std::vector<Step> small;
  SubsetCosts trees(components.size(), infinity);
  for (Subset set = 1; set < components.size(); ++set) {
    double& tree = trees[set];
    if (size_of(set) == 1) tree = 0;
    for (const Step& step : small) {
      if (((step.from | step.added) & ~set) == 0) tree = std::min(tree, trees[set ^ step.added] + step.cost);
    }
    if (components[set] >= tree) continue;
    tree = components[set];
    for_members(set, [&](Index t) {
      const Step step{subset_of(t), set ^ subset_of(t), tree};
      steps[highest_of(step.added)].push_back(step);
      if (size_of(set) <= 3) small.push_back(step);
    });
  }
  return steps;
}

}  // namespace

// Any tree can be grown by such steps. Counting down, the sets that agree above some terminal and lack it come right
// after those that have it. So at that moment the steps that add it as their highest lead only to finished sets.
SubsetCosts completion_costs(const SubsetCosts& components) {
  const std::vector<std::vector<Step>> steps = useful_steps(components);
  SubsetCosts costs(components.size(), infinity);
  costs.back() = 0;
  for (auto last = static_cast<Subset>(costs.size() - 1); last-- > 0;) {
    const Index lacked = lowest_of(~last);
    const Subset below = subset_below(lacked);
    for (const Step& step : steps[lacked]) {
      if ((last & step.from) == 0) continue;
      for_subsets(below & ~step.added & ~step.from, [&](Subset part) {
        const Subset grown = (last & ~below) | step.from | part;
        costs[grown] = std::min(costs[grown], step.cost + costs[grown | step.added]);
      });
    }
  }
  return costs;
}

}  // namespace wsmt
