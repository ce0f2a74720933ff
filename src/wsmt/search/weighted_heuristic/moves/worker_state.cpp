#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {

SharedState::SharedState(const Region& place) : region(place), near(place.sites), usual_prices(place.size(), 1) {
  const Tree& sites = region.sites;
  for (const FullComponent& component : region.components) movable |= terminals_of(component);
  usable = movable;
  const Index lightest = lightest_of(near.all(), sites);
  const double light = weighted_tuning.recombine.light_ratio * sites.weights[lightest];
  for (Index t = 0; t < region.size(); ++t) usable |= sites.weights[t] <= light ? only(t) : 0;

  FullComponent component;
  const auto add = [&](const Topology& topology) {
    if (component.construct(view(topology), sites) == 0) pool.add(component, near);
  };
  for_each_of(movable, [&](Index t) {
    for_each_of((near.up_to(t, weighted_tuning.pool.edge_rank) | only(lightest)) & ~only(t), [&](Index u) {
      add({t, u});
    });
    const TerminalSet nearest = near.up_to(t, weighted_tuning.pool.triple_rank) & ~only(t);
    for_each_of(nearest, [&](Index u) {
      for_each_of(nearest & ~only(u), [&](Index v) { add({t, fork_mark, u, v}); });
    });
  });
}

}  // namespace wsmt
