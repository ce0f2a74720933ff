#include "wsmt/search/weighted_heuristic/moves/worker_state.hpp"

namespace wsmt {
namespace {

/// Lays a topology out, and returns whether it exists and meets neither itself nor a frozen component.
bool lay_out(std::span<const Index> topology, const Region& region, FullComponent& component) {
  return component.construct_plane(topology, region.sites) && !region.meets_frozen(component);
}

}  // namespace

SharedState::SharedState(const Region& place, const BeamSizes& beam_sizes)
    : region(place), sizes(beam_sizes), near(place.sites) {
  for (const FullComponent& component : region.components) movable |= terminals_of(component);
  usable = movable;
  const double light = weighted_tuning.beam.light_ratio * std::ranges::min(region.sites.weights);
  for (Index t = 0; t < region.size(); ++t) usable |= region.sites.weights[t] <= light ? only(t) : 0;
  small_branches = make_small_branches(region.sites, near, usable, sizes);
  FullComponent component;
  for (const SmallBranch& small : small_branches) {
    if (small.size() > 1 && lay_out(view(small.topology).subspan(1), region, component))
      pool.add(PooledComponent(component));
  }
}

Index WorkerState::choose_root(TerminalSet terminals, Index focus) {
  if (terminals == 0 || random.chance(weighted_tuning.beam.other_root)) {
    const auto rank = static_cast<Index>(random.allowance(weighted_tuning.beam.root_rank));
    terminals |= shared.near.up_to(focus, rank) & shared.usable;
  }
  const std::vector<double>& weights = shared.region.sites.weights;
  Index root = focus;
  for_each_of(terminals, [&](Index t) { root = weights[t] < weights[root] ? t : root; });
  return root;
}

bool WorkerState::construct(const Beam::Candidate& candidate, FullComponent& component) {
  work += weighted_tuning.work.node * static_cast<double>(candidate.topology.size());
  return lay_out(view(candidate.topology), shared.region, component);
}

}  // namespace wsmt
