#include "wsmt/search/weighted_heuristic/beam/beam.hpp"

#include <utility>

namespace wsmt {
namespace {

constexpr WeightedTuning::Beam beam_tuning = weighted_tuning.beam;

/// Without exact predicates, since the beam's geometry is a guess anyway.
bool seem_to_cross(Point a, Point b, Point c, Point d) {
  return (cross(b - a, c - a) < 0) != (cross(b - a, d - a) < 0) &&
         (cross(d - c, a - c) < 0) != (cross(d - c, b - c) < 0);
}

}  // namespace

void Beam::prepare(const Task& task) {
  const Tree& sites = region_.sites;
  root_ = sites.points[task.root];
  weight_ = sites.weights[task.root];
  mean_cost_ = task.mean_cost;
  each_ = task.each;
  spacing_ = 0;
  Box box;
  bits_.assign(region_.size(), 0);
  std::uint64_t next_bit = 1;
  for_each_of(task.allowed, [&](Index t) {
    spacing_ += near_.spacing(t) / count_of(task.allowed);
    box.add(sites.points[t]);
    bits_[t] = next_bit;
    next_bit <<= 1U;
  });

  // Half of each pair's bonus comes off the prize of either terminal, so that it is lost only where one is left behind.
  prizes_.assign(task.prizes.begin(), task.prizes.end());
  prizes_[task.root] = 0;
  neighbours_.assign(region_.size(), 0);
  const std::vector<TerminalSet> mutual = near_.mutual(task.allowed & ~only(task.root), beam_tuning.paired_rank);
  for (Index t = 0; t < region_.size(); ++t) {
    for_each_of(mutual[t], [&](Index u) { neighbours_[t] |= bits_[u]; });
    prizes_[t] -= beam_tuning.pair_bonus * mean_cost_ * std::popcount(neighbours_[t]) / 2;
  }

  obstacles_.clear();
  for (const FullComponent& component : task.obstacles) add_obstacle(component, box);
  for (const FullComponent& component : region_.frozen) add_obstacle(component, box);
  base_branches_.clear();
  items_.clear();
  states_.clear();
  index_.reset(weight_, sites.points[task.focus], spacing_, mean_cost_);
  levels_.resize(region_.size() + 4);
  for (Level& level : levels_) {
    level.states.clear();
    level.worst = infinity;
    level.endings.clear();
  }
}

/// Only long edges count, and not their very ends, at which a new component may well arrive.
void Beam::add_obstacle(const FullComponent& component, const Box& within) {
  if (!component.box.overlaps(within)) return;
  for (Index i = 1; i < component.size(); ++i) {
    const auto [edge, a, b] = component.segment(i, 0);
    if (distance(a, b) > 0.7 * spacing_ && box_of(a, b).overlaps(within))
      obstacles_.emplace_back(a + 0.01 * (b - a), b + 0.01 * (a - b));
  }
}

/// One side of a random edge, whose inner edges become obstacles.
std::optional<SmallBranch> Beam::keep_part_of(const FullComponent& base, TerminalSet allowed, Random& random) {
  for (int tries = 0; tries < 9 && base.terminal_count() > 4; ++tries) {
    const Index cut = 1 + random.below(base.size() - 1);
    const bool below = random.chance(0.5);
    auto small = small_branch_of(base, cut, below, region_.sites);
    if (!small || (small->terminals & ~allowed) != 0 || small->size() < 2 || small->size() + 2 > base.terminal_count())
      continue;
    const Index tip = below ? cut : base.nodes[cut].parent;
    for (Index i = 1; i < base.size(); ++i) {
      const FullComponent::Node& node = base.nodes[i];
      const bool is_inner = node.terminal == fork_mark && base.nodes[node.parent].terminal == fork_mark;
      if (is_inner && (i >= cut && i < base.nodes[cut].end) == below && i != tip && node.parent != tip)
        obstacles_.emplace_back(node.at, base.nodes[node.parent].at);
    }
    return small;
  }
  return std::nullopt;
}

/// Files every lone terminal, the small branches that suit the prizes best, and the branches of the base.
void Beam::select_items(const Task& task, TerminalSet allowed, Random& random) {
  const auto file = [&](const SmallBranch& small) {
    const Index id = add_item(small);
    index_.add(id, small, items_[id].prize, items_[id].mask);
  };
  std::vector<std::pair<double, Index>> ranked;
  for (Index i = 0; i < small_branches_.size(); ++i) {
    const SmallBranch& small = small_branches_[i];
    if ((small.terminals & ~allowed) != 0) continue;
    if (small.branch.is_terminal) {
      file(small);
      continue;
    }
    const double handicap = beam_tuning.size_handicap * small.size() + beam_tuning.selection_noise * random.uniform();
    const double rank = lower_bound_of(small.branch, weight_) - item_of(small).prize + handicap * mean_cost_;
    if (std::isfinite(rank)) ranked.emplace_back(rank, i);
  }
  forks_ += ranked.size();
  const auto wanted = std::min(std::ssize(ranked), std::ptrdiff_t{sizes_.in_beam} * count_of(allowed));
  std::ranges::nth_element(ranked, ranked.begin() + wanted);
  std::for_each(ranked.begin(), ranked.begin() + wanted,
                [&](const auto& entry) { file(small_branches_[entry.second]); });

  for (Index node = 1; task.base != nullptr && node < task.base->size(); ++node) {
    for (const bool below : {false, true}) {
      auto small = small_branch_of(*task.base, node, below, region_.sites);
      if (small && small->size() > 2 && (small->terminals & ~allowed) == 0)
        file(base_branches_.emplace_back(std::move(*small)));
    }
  }
}

Beam::Item Beam::item_of(const SmallBranch& small) const {
  Item item{&small, 0, 0};
  small.for_terminals([&](Index t) {
    item.prize += prizes_[t];
    item.mask |= bits_[t];
  });
  item.prize += pair_bonus(small, item.mask) / 2;
  return item;
}

Index Beam::add_item(const SmallBranch& small) {
  items_.push_back(item_of(small));
  return static_cast<Index>(items_.size() - 1);
}

/// The prize for taking neighbours together. Without it the beam would skim the lucky terminals and strand the rest.
double Beam::pair_bonus(const SmallBranch& small, std::uint64_t mask) const {
  int pair_bonuses = 0;
  small.for_terminals([&](Index t) {
    for (std::uint64_t paired = neighbours_[t] & mask; paired != 0; paired &= paired - 1) ++pair_bonuses;
  });
  return beam_tuning.pair_bonus * mean_cost_ * pair_bonuses;
}

double Beam::value_of(const State& state) const {
  return state.estimate.cost - state.prize - mean_cost_ * state.estimate.freedom(spacing_);
}

/// Whether an edge from the tip of a state would cross an obstacle, or the way that the state has come.
bool Beam::is_blocked(Index from, Point to) const {
  const Point tip = states_[from].estimate.tip;
  if (std::ranges::any_of(
          obstacles_, [&](const auto& obstacle) { return seem_to_cross(tip, to, obstacle.first, obstacle.second); }))
    return true;
  for (int age = 0; states_[from].parent != no_index; from = states_[from].parent) {
    if (++age > 2 && seem_to_cross(tip, to, states_[from].estimate.tip, states_[states_[from].parent].estimate.tip))
      return true;
  }
  return false;
}

void Beam::start_from(const SmallBranch& small) {
  const Index item = add_item(small);
  offer({small.branch, Estimate(small.branch, std::min(weight_, small.branch.lightest)), small.terminals,
         items_[item].mask, small.size(), items_[item].prize, no_index, item, false});
}

void Beam::offer(const State& state) {
  Level& level = levels_[state.size];
  const bool lacks_root = state.branch.lightest > weight_;
  const double score =
      value_of(state) + (lacks_root ? beam_tuning.way_to_root * weight_ * distance(state.estimate.tip, root_) : 0);
  if (!(score < level.worst) || (state.parent != no_index && is_blocked(state.parent, state.estimate.tip))) return;
  level.states.emplace_back(score, static_cast<Index>(states_.size()));
  states_.push_back(state);
  if (level.states.size() < 2 * std::size_t{sizes_.width}) return;
  std::ranges::nth_element(level.states, level.states.begin() + sizes_.width);
  level.worst = level.states[sizes_.width].first;
  level.states.resize(sizes_.width);
}

void Beam::find_endings(Index from) {
  const State& state = states_[from];
  index_.for_ends(state.branch, state.estimate, state.mask, [&](Index item, double edge) {
    const SmallBranch& small = *items_[item].small;
    if ((small.terminals & state.terminals) != 0) return;
    const double cost = joined_cost(state.branch, small.branch);
    if (!(cost < infinity)) return;
    const double reduced = cost - state.prize - items_[item].prize - pair_bonus(small, state.mask);
    std::vector<Ending>& endings = levels_[state.size + small.size()].endings;
    if (endings.size() == each_ && reduced >= endings.back().reduced_cost) return;
    // The same component can be grown from either end.
    const auto same = [&](const Ending& other) { return std::abs(other.cost - cost) < 1e-9 * cost; };
    if (std::ranges::any_of(endings, same) || is_blocked(from, state.estimate.tip + edge * state.estimate.direction))
      return;
    if (endings.size() == each_) endings.pop_back();
    endings.insert(std::ranges::upper_bound(endings, reduced, {}, &Ending::reduced_cost), {reduced, cost, from, item});
  });
}

void Beam::extend(Index from) {
  const State state = states_[from];  // a copy, since the list grows
  const double value = value_of(state);
  const double worst =
      std::max({levels_[state.size + 1].worst, levels_[state.size + 2].worst, levels_[state.size + 3].worst});
  const double most_rise = worst - value + 2 * beam_tuning.pair_bonus * mean_cost_;
  for (const bool on_right : {false, true}) {
    index_.for_sides(state.branch, state.estimate, state.mask, on_right, most_rise, [&](Index id, double rise) {
      const Item& item = items_[id];
      const SmallBranch& small = *item.small;
      if ((small.terminals & state.terminals) != 0) return;
      const double bonus = pair_bonus(small, state.mask);
      if (value + rise - bonus >= levels_[state.size + small.size()].worst) return;
      ++forks_;
      const auto branch = on_right ? fork_of(state.branch, small.branch) : fork_of(small.branch, state.branch);
      if (!branch) return;
      offer({*branch, Estimate(*branch, std::min(weight_, branch->lightest)), state.terminals | small.terminals,
             state.mask | item.mask, state.size + small.size(), state.prize + item.prize + bonus, from, id, on_right});
    });
  }
}

void Beam::append(Index state, Topology& topology) const {
  const State& last = states_[state];
  const Topology& item = items_[last.item].small->topology;
  if (last.parent != no_index) topology.push_back(fork_mark);
  if (last.parent != no_index && last.item_on_right) append(last.parent, topology);
  topology.insert(topology.end(), item.begin(), item.end());
  if (last.parent != no_index && !last.item_on_right) append(last.parent, topology);
}

std::vector<Beam::Candidate> Beam::best_candidates() const {
  std::vector<Ending> endings;
  for (const Level& level : levels_) endings.insert(endings.end(), level.endings.begin(), level.endings.end());
  std::ranges::stable_sort(endings, {}, &Ending::reduced_cost);
  std::vector<Candidate> candidates;
  candidates.reserve(endings.size());
  for (const auto& [reduced_cost, cost, state, item] : endings) {
    const SmallBranch& small = *items_[item].small;
    Topology& topology =
        candidates.emplace_back(Candidate{reduced_cost, cost, states_[state].terminals | small.terminals, {}}).topology;
    append(state, topology);
    topology.insert(topology.end(), small.topology.begin(), small.topology.end());
  }
  return candidates;
}

std::vector<Beam::Candidate> Beam::grow(const Task& task, Random& random, double& work) {
  prepare(task);
  std::optional<SmallBranch> kept;
  if (task.base != nullptr && !random.chance(beam_tuning.afresh)) kept = keep_part_of(*task.base, task.allowed, random);
  select_items(task, task.allowed & ~(kept ? kept->terminals : 0), random);
  if (kept) {
    start_from(base_branches_.emplace_back(std::move(*kept)));
  } else {
    const TerminalSet start = near_.up_to(task.focus, 1);
    for (const SmallBranch& small : small_branches_) {
      if (small.size() > beam_tuning.largest_start) break;
      if (small.size() > 1 && (small.terminals & start) != 0 && (small.terminals & ~task.allowed) == 0)
        start_from(small);
    }
  }

  double best = infinity;
  for (Index size = 2; size < region_.size(); ++size) {
    auto& states = levels_[size].states;
    if (states.empty()) continue;
    std::ranges::sort(states);
    states.resize(std::min<std::size_t>(states.size(), sizes_.width));
    best = std::min(best, states[0].first);
    if (states[0].first > best + beam_tuning.patience * mean_cost_) break;
    for (const auto& [score, state] : states) {
      find_endings(state);
      extend(state);
    }
  }
  constexpr WeightedTuning::Work rate = weighted_tuning.work;
  work += rate.beam + rate.small * static_cast<double>(small_branches_.size()) +
          rate.fork * static_cast<double>(std::exchange(forks_, 0)) +
          rate.block * static_cast<double>(std::exchange(index_.scanned, 0));
  return best_candidates();
}

}  // namespace wsmt
