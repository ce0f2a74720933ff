#include "wsmt/search/weighted/moves/regrow.hpp"

#include "wsmt/search/weighted/forest/graft.hpp"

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

std::vector<Beam::Sprout> sprouts_near(Workshop& shop, Index focus) {
  const Forest& forest = shop.annealer.forest;
  const Neighbourhoods& near = shop.commons.near;
  const Part& base = forest.large_part_at(focus, shop.random);
  const Index anchor = shop.choose_anchor(base.terminals, focus);
  const TerminalSet allowed =
      (near.up_to(focus, shop.commons.stock.reach) & shop.commons.usable) | base.terminals | only(anchor);

  // A share is low where a terminal happens to be lucky, so it is mixed with what the terminal would cost alone.
  std::vector<double> prizes = shares_in(forest);
  double all_shares = 0;
  double all_alone = 0;
  for_each_of(allowed, [&](Index t) {
    all_shares += prizes[t];
    all_alone += near.cheapest_edge(t);
  });
  if (!(all_shares > 0)) return {};
  const double own = std::lerp(regrow_tuning.own_prize[0], regrow_tuning.own_prize[1], shop.random.uniform());
  const double other = std::lerp(regrow_tuning.other_prize[0], regrow_tuning.other_prize[1], shop.random.uniform());
  for_each_of(allowed, [&](Index t) {
    prizes[t] = std::lerp(prizes[t], near.cheapest_edge(t) / all_alone * all_shares, regrow_tuning.alone) *
                ((base.terminals & only(t)) != 0 ? own : other) *
                (1 + regrow_tuning.noise * (shop.random.uniform() - 0.5));
  });
  return shop.beam.grow(
      {focus, &base.component, anchor, allowed, prizes, all_shares / count_of(allowed), {}, regrow_tuning.each},
      shop.random, shop.work);
}

}  // namespace

TerminalSet regrow(Workshop& shop) {
  Forest& forest = shop.annealer.forest;
  double limit = forest.cost() * (1 + regrow_tuning.most_rise / forest.region().size());
  std::vector<FullComponent> best;
  TerminalSet disturbed = 0;
  Index tried = 0;
  FullComponent graft;
  for (const Beam::Sprout& sprout : sprouts_near(shop, random_of(shop.commons.movable, shop.random))) {
    const auto is_graft = [&](const Part* part) { return is_same(part->component, graft); };
    if (!shop.construct(sprout, graft) || std::ranges::any_of(forest.parts(), is_graft)) continue;
    shop.learn(graft);
    shop.work += weighted_tuning.work.graft * graft.terminal_count();
    if (Grafter(forest).add(graft)) {
      forest.loosen(sprout.terminals);
      if (shop.annealer.reconnector.reconnect(first_of(forest.loosened()), limit, shop.random)) {
        limit = forest.cost();
        disturbed = forest.loosened();
        best = forest.components();
      }
    }
    forest.undo();
    if (++tried == regrow_tuning.grafts) break;
  }
  if (disturbed != 0) forest.reset(best);
  return disturbed;
}

}  // namespace wsmt
