#include "wsmt/search/weighted_heuristic/moves/recombine.hpp"

#include <functional>
#include <numeric>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Recombine recombine_tuning = weighted_tuning.recombine;
constexpr double sixty_degrees = std::numbers::pi / 3;

double turn_between(double heading, double other) {
  const double sixths = std::abs(heading - other) / sixty_degrees;
  const double part = sixths - static_cast<int>(sixths);
  return sixty_degrees * std::min(part, 1 - part);
}

}  // namespace

Recombiner::Recombiner(WorkerState& state, double breadth)
    : state_(state),
      sites_(state.shared.region.sites),
      beam_(sites_, state.shared.near, breadth * weighted_tuning.beam.width),
      master_(state.shared.near),
      sweep_(sites_, state.shared.near, static_cast<Index>(breadth * weighted_tuning.sweep.width)) {}

void Recombiner::gather_columns(const Window& window) {
  const ComponentPool& pool = state_.shared.pool;
  master_.reset(window, state_.shared.usual_prices, unit_);
  const TerminalSet outside = ~window.freed;
  for (Index i = 0; const TerminalSet terminals : pool.sets()) {
    if (!has_several(terminals & outside) && (terminals & window.barred) == 0) master_.offer(pool, i);
    ++i;
  }
  state_.work += weighted_tuning.work.pooled * pool.size();
  fresh_.clear();
  for (const FullComponent* component : window.released) {
    if (pool.wants(terminals_of(*component), component->cost))
      master_.offer(fresh_, fresh_.add(*component, state_.shared.near));
  }
}

const FullComponent& Recombiner::large_released(const Window& window) {
  return **draw_large(window.released, std::mem_fn(&FullComponent::size), state_.random);
}

/// The root, and the open terminals nearest to `focus` that its components could cover.
TerminalSet Recombiner::allowed_for(const Window& window, Index root, Index focus, int reach) const {
  TerminalSet allowed = only(root);
  for (Index rank = 0; rank < sites_.terminals() && reach > 0; ++rank) {
    const Index t = state_.shared.near.neighbour(focus, rank);
    if ((window.open & only(t)) == 0 || window.piece_of[t] == window.piece_of[root] ||
        sites_.weights[t] < sites_.weights[root])
      continue;
    allowed |= only(t);
    --reach;
  }
  return allowed;
}

/// A price is low where a terminal happens to be lucky, so it is mixed with what the terminal would cost alone.
std::vector<double> Recombiner::prizes_for(const Window& window, Index root, TerminalSet allowed) {
  const Neighbourhoods& near = state_.shared.near;
  std::vector<double> prizes(sites_.terminals());
  double all_prices = 0;
  double all_alone = 0;
  for_each_of(allowed & ~only(root), [&](Index t) {
    // A component that hangs from the main piece covers that of its root.
    all_prices += prizes[t] = master_.price(window.piece_of[window.piece_of[t] == Window::main_piece ? root : t]);
    all_alone += near.cheapest_edge(t);
  });
  for_each_of(allowed & ~only(root), [&](Index t) {
    prizes[t] = std::lerp(prizes[t] + recombine_tuning.prize_noise * (state_.random.uniform() - 0.5),
                          near.cheapest_edge(t) / all_alone * all_prices, recombine_tuning.alone);
  });
  return prizes;
}

/// Good columns of about this heading. So what beams have found at a heading adds up.
void Recombiner::add_bases(double heading, TerminalSet allowed, std::vector<FullComponent>& bases) {
  std::vector<std::pair<double, const MasterProblem::Column*>> ranked;
  for (const MasterProblem::Column& column : master_.columns()) {
    if (count_of(column.covered) < 6 || turn_between(column.entry().heading, heading) > recombine_tuning.base_heading)
      continue;
    const double worth = recombine_tuning.base_size * count_of(column.terminals() & allowed);
    ranked.emplace_back(column.reduced_cost - worth - state_.random.allowance(1), &column);
  }
  const std::size_t wanted = std::min<std::size_t>(ranked.size(), recombine_tuning.more_bases);
  std::ranges::partial_sort(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(wanted));
  for (const auto& [rank, column] : std::span(ranked).first(wanted)) {
    if (!column->pool->construct(column->index, sites_, bases.emplace_back())) bases.pop_back();
  }
  state_.work += weighted_tuning.work.column / 2 * static_cast<double>(master_.columns().size());
}

void Recombiner::grow_columns(const Window& window) {
  const SharedState& shared = state_.shared;
  Random& random = state_.random;
  const Index piece = random.below(window.size());
  const Index focus = window.firsts[piece];
  const MasterProblem::Column* const drawn = master_.draw_at(piece, random);
  TerminalSet roots = drawn != nullptr ? drawn->terminals() : only(focus);
  std::vector<FullComponent> bases;
  int reach = recombine_tuning.reach;
  if (random.chance(recombine_tuning.vary_released)) {
    roots = terminals_of(bases.emplace_back(large_released(window)));
    reach = beam_limit - 2;
  } else if (count_of(roots) > 6 && random.chance(recombine_tuning.vary_wanted)) {
    if (!drawn->pool->construct(drawn->index, sites_, bases.emplace_back())) return;
  } else if (random.chance(recombine_tuning.other_root)) {
    roots |= shared.near.up_to(focus, static_cast<Index>(random.allowance(recombine_tuning.root_rank))) &
             shared.usable & ~window.barred;
  }
  const Index root = lightest_of(roots, sites_);
  TerminalSet allowed = allowed_for(window, root, focus, reach);
  if (count_of(allowed) < 3) return;

  // An open root needs a terminal of the main piece to hang from.
  if (window.piece_of[root] != Window::main_piece) {
    Index in_main = root;
    for (Index rank = 0, left = 1 + static_cast<Index>(random.allowance(2)); rank < sites_.terminals() && left > 0;
         ++rank) {
      const Index t = shared.near.neighbour(focus, rank);
      if (window.piece_of[t] != Window::main_piece || (window.barred & only(t)) != 0 ||
          sites_.weights[t] < sites_.weights[root])
        continue;
      in_main = t;
      --left;
    }
    allowed |= only(in_main);
  }

  const double heading = bases.empty() ? sixty_degrees * random.uniform()
                                       : heading_of(bases[0]) + recombine_tuning.turn * (2 * random.uniform() - 1);
  add_bases(heading, allowed, bases);
  const std::vector<double> prizes = prizes_for(window, root, allowed);
  for (const Beam::Candidate& found :
       beam_.grow({root, allowed, prizes, unit_, heading, bases, window.obstacles}, state_.work)) {
    if (!shared.pool.wants(found.terminals, found.cost) || !fresh_.wants(found.terminals, found.cost)) continue;
    const ComponentPool::Entry entry{found.cost, static_cast<float>(heading), shared.near.pairs_among(found.terminals)};
    master_.offer(fresh_, fresh_.add(found.terminals, entry, view(beam_.topology_of(found))));
  }
}

/// A small change to it would only be undone by the annealing.
void Recombiner::ban_the_like_of(const FullComponent& component) {
  const TerminalSet terminals = terminals_of(component);
  const double heading = heading_of(component);
  const int least_common = std::min(count_of(terminals), std::max(count_of(terminals) / 2 + 1, 4));
  for (Index i = 0; const MasterProblem::Column& column : master_.columns()) {
    if (count_of(column.terminals() & terminals) >= least_common &&
        turn_between(column.entry().heading, heading) < recombine_tuning.like_heading)
      sweep_.ban(i);
    ++i;
  }
}

std::optional<Moved> Recombiner::recombine(const Individual& tree, const FullComponent* forced) {
  const SharedState& shared = state_.shared;
  const auto window = choose_window(shared.region, shared.near, tree.components, forced, state_.random);
  if (!window) return std::nullopt;
  state_.work += weighted_tuning.work.window * shared.region.size();
  double released_cost = 0;
  int joins = 0;
  for (const FullComponent* component : window->released) {
    released_cost += component->cost;
    joins += static_cast<int>(component->terminal_count()) - 1;
  }
  unit_ = std::midpoint(tree.cost / count_of(shared.movable), released_cost / joins);

  gather_columns(*window);
  master_.balance(weighted_tuning.master.first_sweeps, state_.work);
  const auto beams = static_cast<Index>(recombine_tuning.beams_each * window->size() + state_.random.uniform());
  for (Index beam = 0; beam < beams; ++beam) grow_columns(*window);
  master_.balance(weighted_tuning.master.later_sweeps, state_.work);
  for (Index piece = 0; const Index t : window->firsts) state_.learnt.prices.emplace_back(t, master_.price(piece++));

  sweep_.reset(master_);
  std::optional<std::vector<FullComponent>> chosen = sweep_.run(state_.work);
  if (forced == nullptr && !(chosen && cost_of(*chosen) < released_cost * (1 - 1e-9))) {
    ban_the_like_of(large_released(*window));
    chosen = sweep_.run(state_.work);
  }
  for (Index i = 0; const MasterProblem::Column& column : master_.columns()) {
    if (sweep_.has_used(i++)) state_.learnt.components.add(*column.pool, column.index);
  }
  if (!chosen) return std::nullopt;
  for (const FullComponent* component : window->kept) chosen->push_back(*component);
  return Moved{std::move(*chosen), window->freed};
}

}  // namespace wsmt
