#include "wsmt/search/weighted_heuristic/moves/regrow.hpp"

#include "wsmt/search/weighted_heuristic/forest/insertion.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Regrow regrow_tuning = weighted_tuning.regrow;
using Part = Forest::Part;

/// What each terminal pays in the tree: for its own edge, and an equal part of the rest of the component that joins it
/// to the root.
std::vector<double> shares_in(const Forest& forest) {
  const std::vector<double>& weights = forest.region().sites.weights;
  std::vector<double> shares(weights.size());
  TerminalSet reached = forest.region().held();
  if (reached == 0) reached = only(static_cast<Index>(std::ranges::min_element(weights) - weights.begin()));
  const auto share_out = [&](const Part* part) {
    if ((part->terminals & reached) == 0) return false;
    const TerminalSet joined = part->terminals & ~reached;
    const FullComponent& component = part->component;
    double lightest = infinity;
    component.for_terminals([&](Index t) { lightest = std::min(lightest, weights[t]); });
    double rest = component.cost;
    for (const FullComponent::Node& node : component.nodes) {
      if (node.terminal == fork_mark || (joined & only(node.terminal)) == 0) continue;
      rest -= shares[node.terminal] =
          edge_cost(weights[node.terminal], lightest, distance(node.at, component.nodes[node.parent].at));
    }
    for_each_of(joined, [&](Index t) { shares[t] += rest / count_of(joined); });
    reached |= joined;
    return true;
  };
  std::vector<const Part*> waiting(forest.parts().begin(), forest.parts().end());
  while (std::erase_if(waiting, share_out) > 0) continue;
  return shares;
}

std::vector<Beam::Candidate> candidates_near(WorkerState& state, Index focus) {
  const Forest& forest = state.annealer.forest;
  const Neighbourhoods& near = state.shared.near;
  const Part& base = forest.large_part_at(focus, state.random);
  const Index root = state.choose_root(base.terminals, focus);
  const TerminalSet allowed =
      (near.up_to(focus, state.shared.sizes.reach) & state.shared.usable) | base.terminals | only(root);

  // A share is low where a terminal happens to be lucky, so it is mixed with what the terminal would cost alone.
  std::vector<double> prizes = shares_in(forest);
  double all_shares = 0;
  double all_alone = 0;
  for_each_of(allowed, [&](Index t) {
    all_shares += prizes[t];
    all_alone += near.cheapest_edge(t);
  });
  if (!(all_shares > 0)) return {};
  const double own = std::lerp(regrow_tuning.own_prize[0], regrow_tuning.own_prize[1], state.random.uniform());
  const double other = std::lerp(regrow_tuning.other_prize[0], regrow_tuning.other_prize[1], state.random.uniform());
  for_each_of(allowed, [&](Index t) {
    prizes[t] = std::lerp(prizes[t], near.cheapest_edge(t) / all_alone * all_shares, regrow_tuning.alone) *
                ((base.terminals & only(t)) != 0 ? own : other) *
                (1 + regrow_tuning.noise * (state.random.uniform() - 0.5));
  });
  return state.beam.grow(
      {focus, &base.component, root, allowed, prizes, all_shares / count_of(allowed), {}, regrow_tuning.each},
      state.random, state.work);
}

}  // namespace

TerminalSet regrow(WorkerState& state) {
  Forest& forest = state.annealer.forest;
  double limit = forest.cost() * (1 + regrow_tuning.most_rise / forest.region().size());
  std::vector<FullComponent> best;
  TerminalSet disturbed = 0;
  Index tried = 0;
  FullComponent insertion;
  for (const Beam::Candidate& candidate : candidates_near(state, random_of(state.shared.movable, state.random))) {
    const auto is_inserted = [&](const Part* part) { return is_same(part->component, insertion); };
    if (!state.construct(candidate, insertion) || std::ranges::any_of(forest.parts(), is_inserted)) continue;
    state.learn(insertion);
    state.work += weighted_tuning.work.insertion * insertion.terminal_count();
    if (Inserter(forest).add(insertion)) {
      forest.loosen(candidate.terminals);
      if (state.annealer.reconnector.reconnect(first_of(forest.loosened()), limit, state.random)) {
        limit = forest.cost();
        disturbed = forest.loosened();
        best = forest.components();
      }
    }
    forest.undo();
    if (++tried == regrow_tuning.insertions) break;
  }
  if (disturbed != 0) forest.reset(best);
  return disturbed;
}

}  // namespace wsmt
