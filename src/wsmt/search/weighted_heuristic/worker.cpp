#include "wsmt/search/weighted_heuristic/worker.hpp"

namespace wsmt {

Individual Worker::found() {
  Forest& forest = state.annealer.forest;
  forest.reset(forest.region().components);
  while (!forest.parts().empty()) forest.remove(forest.parts().back());
  // A piece may find no edge by bad luck. If others have shut it in, the annealing starts from the region's own tree.
  bool rebuilt = false;
  for (int attempt = 0; !rebuilt && attempt < 4; ++attempt) {
    const Index focus = random_of(state.shared.movable, state.random);
    rebuilt = state.annealer.reconnector.reconnect(focus, infinity, state.random);
  }
  rebuilt ? forest.commit() : forest.undo();
  return anneal(weighted_tuning.population.initial, state.shared.movable);
}

const FullComponent* Worker::gift_of(const Individual& donor, const Individual& parent) {
  const auto size_if_new = [&](const FullComponent& component) {
    return component.terminal_count() > 4 && !parent.has(component) ? component.size() : 0;
  };
  const auto drawn = draw_large(donor.components, size_if_new, state.random);
  return drawn != donor.components.end() ? &*drawn : nullptr;
}

std::optional<Moved> Worker::breed(const Individual& parent, const Individual& donor) {
  constexpr WeightedTuning::Population tuning = weighted_tuning.population;
  state.work += weighted_tuning.work.attempt;
  std::optional<Moved> moved =
      recombiner_.recombine(parent, state.random.chance(tuning.crossover) ? gift_of(donor, parent) : nullptr);
  if (!moved || cost_of(moved->components) > parent.cost * (1 + tuning.most_rise / state.shared.region.size()))
    return std::nullopt;
  return moved;
}

Individual Worker::repair(const Moved& moved) {
  state.annealer.forest.reset(moved.components);
  return anneal(weighted_tuning.population.repair, moved.disturbed);
}

Individual Worker::anneal(const WeightedTuning::Cooling& cooling, TerminalSet active) {
  const auto moves = static_cast<std::size_t>(cooling.moves_each * count_of(active)) + 1;
  Individual best = state.annealer.run({moves, cooling.hot, cooling.cold}, active, state.random, {});
  for (const FullComponent& component : best.components) state.learnt.components.add(component, state.shared.near);
  const double largest = std::ranges::max_element(best.components, {}, &FullComponent::size)->terminal_count();
  state.work += static_cast<double>(moves) * (weighted_tuning.work.move + weighted_tuning.work.move_terminal * largest);
  return best;
}

}  // namespace wsmt
