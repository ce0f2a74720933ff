#include "wsmt/search/weighted/moves/workshop.hpp"

namespace wsmt {
namespace {

/// Lays a shape out, and returns whether it exists and meets neither itself nor a frozen component.
bool lay_out(std::span<const Index> shape, const Region& region, FullComponent& component) {
  return component.construct_plane(shape, region.sites) && !region.meets_frozen(component);
}

}  // namespace

Commons::Commons(const Region& place, const Stock& sizes) : region(place), stock(sizes), near(place.sites) {
  for (const FullComponent& component : region.components) movable |= terminals_of(component);
  usable = movable;
  const double light = weighted_tuning.beam.light_ratio * std::ranges::min(region.sites.weights);
  for (Index t = 0; t < region.size(); ++t) usable |= region.sites.weights[t] <= light ? only(t) : 0;
  twigs = make_twigs(region.sites, near, usable, stock);
  FullComponent component;
  for (const Twig& twig : twigs) {
    if (twig.size() > 1 && lay_out(view(twig.shape).subspan(1), region, component))
      pool.add(PooledComponent(component));
  }
}

Index Workshop::choose_anchor(TerminalSet terminals, Index focus) {
  if (terminals == 0 || random.chance(weighted_tuning.beam.other_anchor)) {
    const auto rank = static_cast<Index>(random.allowance(weighted_tuning.beam.anchor_rank));
    terminals |= commons.near.up_to(focus, rank) & commons.usable;
  }
  const std::vector<double>& weights = commons.region.sites.weights;
  Index anchor = focus;
  for_each_of(terminals, [&](Index t) { anchor = weights[t] < weights[anchor] ? t : anchor; });
  return anchor;
}

bool Workshop::construct(const Beam::Sprout& sprout, FullComponent& component) {
  work += weighted_tuning.work.node * static_cast<double>(sprout.shape.size());
  return lay_out(view(sprout.shape), commons.region, component);
}

}  // namespace wsmt
