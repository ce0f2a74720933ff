#include "wsmt/search/weighted_heuristic/moves/recombine.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Recombine recombine_tuning = weighted_tuning.recombine;
using Part = Forest::Part;

/// The parts on the paths between the terminals of a boundary set, which the master problem would not know to join
/// again.
std::vector<const Part*> backbone_of(const Forest& forest) {
  const TerminalSet held = forest.region().held();
  if (held == 0) return {};
  std::vector<const Part*> parts(forest.parts().begin(), forest.parts().end());
  while (true) {
    TerminalSet once = 0;
    TerminalSet shared = held;
    for (const Part* part : parts) {
      shared |= once & part->terminals;
      once |= part->terminals;
    }
    if (std::erase_if(parts, [&](const Part* part) { return !has_several(part->terminals & shared); }) == 0)
      return parts;
  }
}

}  // namespace

std::vector<FullComponent> Recombiner::release() {
  const Forest& forest = state_.annealer.forest;
  const std::vector<Point>& points = forest.region().sites.points;
  const Point focus = points[random_of(state_.shared.movable, state_.random)];
  std::vector<std::pair<double, const Part*>> by_distance;
  for (const Part* part : forest.parts()) {
    double nearest = infinity;
    double mean = 0;
    for_each_of(part->terminals, [&](Index t) {
      nearest = std::min(nearest, distance(points[t], focus));
      mean += distance(points[t], focus) / part->component.terminal_count();
    });
    by_distance.emplace_back((nearest + mean) * (1 + state_.random.uniform()), part);
  }
  std::ranges::stable_sort(by_distance, {}, [](const auto& entry) { return entry.first; });

  const std::vector<const Part*> backbone = backbone_of(forest);
  const Index wanted =
      recombine_tuning.fewest_freed + state_.random.below(recombine_tuning.most_freed - recombine_tuning.fewest_freed);
  Index freed = 0;
  std::vector<FullComponent> released;
  chosen_.clear();
  for (const auto& [rank, part] : by_distance) {
    const bool stays = freed >= wanted || std::ranges::find(backbone, part) != backbone.end();
    (stays ? chosen_ : released).push_back(part->component);
    if (!stays) freed += part->component.terminal_count() - 1;
  }
  return released;
}

void Recombiner::gather_offers(std::span<const FullComponent> released, TerminalSet freed) {
  // Left to itself, the master problem would mostly put the same components back.
  const bool bans = state_.random.chance(recombine_tuning.ban);
  const TerminalSet banned = bans ? terminals_of(*std::ranges::max_element(released, {}, &FullComponent::size)) : 0;
  const ComponentPool& pool = state_.shared.pool;
  for (std::size_t i = 0; const TerminalSet terminals : pool.sets()) {
    if (!has_several(terminals & ~freed) && terminals != banned) master_.offer(pool[i]);
    ++i;
  }
  state_.work += weighted_tuning.work.pooled * static_cast<double>(pool.size());
  fresh_.clear();
  for (const FullComponent& component : released) {
    if (terminals_of(component) != banned && pool.wants(terminals_of(component), component.cost))
      master_.offer(fresh_.emplace_back(component));
  }
}

void Recombiner::grow_offers() {
  const SharedState& shared = state_.shared;
  const Tree& sites = shared.region.sites;
  const Index focus = random_of(master_.open(), state_.random);
  const PooledComponent* const drawn = master_.draw_at(focus, state_.random);
  FullComponent base;
  const TerminalSet of_base = drawn != nullptr && drawn->construct(base, sites) ? drawn->terminals : 0;
  const Index root = state_.choose_root(of_base, focus);
  TerminalSet allowed =
      (master_.open() & (shared.near.up_to(focus, shared.sizes.reach) | of_base) & ~master_.piece_of(root)) |
      only(root);
  for_each_of(allowed, [&](Index t) { allowed &= sites.weights[t] < sites.weights[root] ? ~only(t) : allowed; });
  if (count_of(allowed) < 4) return;

  std::vector<double> prizes(master_.prices().begin(), master_.prices().end());
  for (double& prize : prizes) prize *= 1 + recombine_tuning.prize_noise * (state_.random.uniform() - 0.5);
  const Beam::Task task{focus,   of_base != 0 ? &base : nullptr, root, allowed, prizes, mean_cost_,
                        chosen_, recombine_tuning.each};
  FullComponent component;
  for (const Beam::Candidate& candidate : state_.beam.grow(task, state_.random, state_.work)) {
    if (candidate.reduced_cost > recombine_tuning.most_reduced_cost * mean_cost_) break;
    if (!shared.pool.wants(candidate.terminals, candidate.cost) || !state_.construct(candidate, component)) continue;
    master_.offer(fresh_.emplace_back(component));
    state_.learnt.add(fresh_.back());
  }
}

bool Recombiner::choose_one() {
  FullComponent component;
  for (int tries = 0; tries < recombine_tuning.most_tries; ++tries) {
    const PooledComponent* const best = master_.take_best(state_.random);
    if (best == nullptr) return false;
    state_.work += weighted_tuning.work.choice;
    const auto meets = [&](const FullComponent& other) { return meeting_edge(component, other) != 0; };
    if (!best->construct(component, state_.shared.region.sites) || std::ranges::any_of(chosen_, meets) ||
        state_.shared.region.meets_frozen(component))
      continue;
    chosen_.push_back(component);
    master_.join(best->terminals);
    return true;
  }
  return false;
}

TerminalSet Recombiner::recombine() {
  Forest& forest = state_.annealer.forest;
  const std::vector<FullComponent> released = release();
  if (released.empty()) return 0;
  TerminalSet freed = 0;
  for (const FullComponent& component : released) freed |= terminals_of(component);
  mean_cost_ = forest.cost() / count_of(state_.shared.movable);
  usual_prices_.resize(forest.region().size(), mean_cost_);
  master_.reset(usual_prices_, mean_cost_);
  for (const FullComponent& component : chosen_) master_.join(terminals_of(component));
  gather_offers(released, freed);

  for (bool first = true; master_.open() != 0; first = false) {
    master_.balance(first ? 2 * recombine_tuning.sweeps : recombine_tuning.sweeps, state_.work);
    const int open = count_of(master_.open());
    const int beams = open < recombine_tuning.fewest_for_beam
                          ? 0
                          : static_cast<int>(recombine_tuning.beams_each * open + state_.random.uniform());
    for (int beam = 0; beam < beams; ++beam) grow_offers();
    if (beams > 0) master_.balance(recombine_tuning.sweeps, state_.work);
    if (first) {
      for_each_of(master_.open(),
                  [&](Index t) { usual_prices_[t] = std::lerp(usual_prices_[t], master_.prices()[t], 0.3); });
    }
    if (!choose_one()) break;
  }

  const std::vector<FullComponent> before = master_.open() != 0 ? forest.components() : std::vector<FullComponent>();
  forest.reset(chosen_);
  if (master_.open() == 0) return freed;
  forest.loosen(freed);
  const bool mended = state_.annealer.reconnector.reconnect(first_of(master_.open()), infinity, state_.random);
  forest.commit();
  if (!mended) forest.reset(before);
  return mended ? freed : 0;
}

}  // namespace wsmt
