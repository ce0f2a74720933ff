#include "wsmt/search/weighted_heuristic/moves/resolve.hpp"

#include "wsmt/search/weighted_exact/cheapest.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Resolve resolve_tuning = weighted_tuning.resolve;
using Part = Forest::Part;

double work_for(int terminals) {
  return weighted_tuning.work.resolve * std::pow(weighted_tuning.work.resolve_growth, terminals - 10);
}

/// One tabulation and little memory, so that a hard case is given up in a few times the usual time.
ExactTuning brief_proof(int terminals) {
  const double sets = std::pow(2, terminals);
  ExactTuning brief = single_tabulation(static_cast<std::size_t>(resolve_tuning.tabulated_each * sets));
  brief.most_branches = brief.most_candidates = static_cast<std::size_t>(resolve_tuning.branches_each * sets);
  brief.most_laid_out = resolve_tuning.most_laid_out;
  return brief;
}

/// Those of a component at a random terminal, and more likely a large one. A held terminal may have none.
TerminalSet random_component(const Forest& forest, Random& random) {
  TerminalSet covered = 0;
  for (const Part* part : forest.parts()) covered |= part->terminals;
  const TerminalSet terminal = only(random_of(covered, random));
  const auto size_if_there = [&](const Part* part) {
    return (part->terminals & terminal) != 0 ? part->component.size() : 0;
  };
  return (*draw_large(forest.parts(), size_if_there, random))->terminals;
}

/// The terminals of a random subtree, or more than `most` if its first component alone has them.
TerminalSet random_subtree(const Forest& forest, int most, Random& random) {
  TerminalSet terminals = random_component(forest, random);
  for (std::vector<TerminalSet> larger;; larger.clear()) {
    for (const Part* part : forest.parts()) {
      const TerminalSet both = terminals | part->terminals;
      if ((terminals & part->terminals) != 0 && both != terminals && count_of(both) <= most) larger.push_back(both);
    }
    if (larger.empty()) return terminals;
    terminals = larger[random.below(larger.size())];
  }
}

}  // namespace

Resolver::Resolver(double budget) : most_terminals_(resolve_tuning.most_terminals) {
  while (most_terminals_ > 0 && work_for(most_terminals_) > resolve_tuning.most_at_once * budget) --most_terminals_;
}

std::optional<Moved> Resolver::resolve(const Individual& tree, WorkerState& state) {
  Forest& forest = state.annealer.forest;
  forest.reset(tree.components);
  const int most = most_terminals_ - static_cast<int>(state.random.below(resolve_tuning.sizes));
  const TerminalSet subtree = random_subtree(forest, most, state.random);
  const int size = count_of(subtree);
  if (size > most_terminals_ || size < resolve_tuning.fewest_terminals || !done_.insert(subtree).second)
    return std::nullopt;
  state.work += work_for(size);

  std::vector<FullComponent> components;
  double cost = 0;
  for (const Part* part : forest.parts()) {
    if ((part->terminals & ~subtree) != 0) {
      components.push_back(part->component);
    } else {
      cost += part->component.cost;
    }
  }
  const auto meets_the_rest = [&](const FullComponent& component) {
    return forest.region().meets_frozen(component) || std::ranges::any_of(components, [&](const FullComponent& other) {
             return meeting_edge(component, other) != 0;
           });
  };
  std::vector<Index> terminals;
  for_each_of(subtree, [&](Index t) { terminals.push_back(t); });
  const auto cheaper = cheaper_tree(forest.region().sites, terminals, cost, meets_the_rest, brief_proof(size), {});
  if (!cheaper || cheaper->empty()) return std::nullopt;
  components.insert(components.end(), cheaper->begin(), cheaper->end());
  return Moved{std::move(components), subtree};
}

}  // namespace wsmt
