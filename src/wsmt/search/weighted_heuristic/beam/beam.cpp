#include "wsmt/search/weighted_heuristic/beam/beam.hpp"

#include <cassert>
#include <utility>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Beam beam_tuning = weighted_tuning.beam;
constexpr float no_score = std::numeric_limits<float>::max();

}  // namespace

void Beam::prepare(const Task& task) {
  assert(count_of(task.allowed) <= static_cast<int>(beam_limit) && (task.allowed & only(task.root)) != 0);
  terminals_.clear();
  places_.fill(no_index);
  frame_ = {sites_.points[task.root], 2 * near_.mean_spacing(task.allowed)};
  Box box;
  for_each_of(task.allowed, [&](Index t) {
    places_[t] = static_cast<Index>(terminals_.size());
    terminals_.push_back(t);
    box.add(sites_.points[t]);
  });
  Point direction{std::cos(task.heading), std::sin(task.heading)};
  for (RoughPoint& rough : directions_) rough = LocalFrame()(std::exchange(direction, left60(direction)));
  edges_.clear();
  obstacles_ = edges_.new_list();
  for (const FullComponent* obstacle : task.obstacles) edges_.add(obstacles_, *obstacle, frame_, box);
  store_.reset(small_only(places_[task.root]));
  last_limits_.fill(no_score);
}

/// The branch of a terminal gets the id `directions * place + direction`.
void Beam::add_terminals(const Task& task) {
  const auto rate_of = [&](Index t) {
    return static_cast<float>(edge_cost(sites_.weights[task.root], sites_.weights[t], frame_.spacing) / task.unit) +
           beam_tuning.length_handicap;
  };
  edge_rate_ = rate_of(task.root);
  const TerminalSet others = task.allowed & ~only(task.root);
  for (Index place = 0; const Index t : terminals_) {
    SmallSet& paired = neighbours_[place] = 0;
    if (t != task.root) for_each_of(near_.paired(t) & others, [&](Index u) { paired |= small_only(places_[u]); });
    // Half of each pair's bonus comes off the prize of either terminal, so it is lost only where one is left behind.
    const float prize = t == task.root ? 0
                                       : static_cast<float>(task.prizes[t]) -
                                             weighted_tuning.pairs.bonus / 2 * static_cast<float>(count_of(paired));
    const RoughPoint at = frame_(sites_.points[t]);
    for (Index direction = 0; direction < directions; ++direction) {
      AimedBranch aimed = aimed_terminal(at, directions_[direction], rate_of(t), beam_tuning.most_turn);
      aimed.cost.value = -prize;
      store_.add({aimed, small_only(place), paired, 0, 1, direction, t, no_index, at});
    }
    ++place;
  }
}

/// Both sides of each edge, as far as they exist at the heading.
void Beam::add_branches_of(const FullComponent& base) {
  const Index second = base.nodes[0].end;
  const RoughPoint span = frame_(base.nodes[second].at) - frame_(base.nodes[0].at);
  std::vector<Index> leaving(base.size());  // the direction from each node to its parent
  const auto along = [&](RoughPoint direction) { return direction.x * span.x + direction.y * span.y; };
  leaving[0] = static_cast<Index>(std::ranges::max_element(directions_, {}, along) - directions_.begin());
  leaving[second] = opposite_direction(leaving[0]);
  for (Index i = 0; i < base.size(); ++i) {
    if (base.nodes[i].terminal != fork_mark) continue;
    leaving[i + 1] = right_direction(leaving[i]);
    leaving[base.left_child(i)] = left_direction(leaving[i]);
  }

  const auto both = [&](Index right, Index left) {
    const auto branch = right != no_index && left != no_index ? fork(right, left) : std::nullopt;
    if (!branch) return no_index;
    const Index twin = twin_of(*branch);
    return twin != no_index ? twin : keep(*branch);
  };
  const auto leaf = [&](Index node) {
    const Index place = places_[base.nodes[node].terminal];
    return place != no_index ? directions * place + leaving[node] : no_index;
  };
  std::vector<Index> below;
  std::vector<Index> above;
  base.build_sides(below, above, leaf, both);
}

float Beam::pair_bonus(const BeamBranch& one, const BeamBranch& other) const {
  int pairs = 0;
  for_each_of(one.paired & other.terminals,
              [&](Index place) { pairs += count_of(neighbours_[place] & one.terminals); });
  return weighted_tuning.pairs.bonus * static_cast<float>(pairs);
}

std::optional<BeamBranch> Beam::fork(Index right, Index left) const {
  const BeamBranch& one = store_[right];
  const BeamBranch& other = store_[left];
  auto aimed = aimed_fork(one.aimed, other.aimed, edge_rate_);
  if (!aimed || std::abs(aimed->needed_turn()) > beam_tuning.most_needed_turn) return std::nullopt;
  aimed->cost.value -= pair_bonus(one, other);
  const Index direction = left_direction(one.direction);
  return BeamBranch{*aimed,
                    one.terminals | other.terminals,
                    one.paired | other.paired,
                    one.paired_twice | other.paired_twice | (one.paired & other.paired),
                    one.size + other.size,
                    direction,
                    right,
                    left,
                    aimed->tip(directions_[direction])};
}

/// Whether two branches, with edges from their tips to `meeting`, cross each other or an obstacle.
bool Beam::is_blocked(const BeamBranch& one, const BeamBranch& other, RoughPoint meeting) const {
  const auto edges_cross = [&](EdgeLists::List list) {
    return edges_.cross(meeting, one.tip, list) || edges_.cross(meeting, other.tip, list);
  };
  if (edges_cross(obstacles_)) return true;
  return one.size + other.size > 4 &&
         (edges_cross(one.edges) || edges_cross(other.edges) || edges_.cross(one.edges, other.edges));
}

Index Beam::twin_of(const BeamBranch& branch) const {
  for (const Index id : store_.level(store_.is_rooted(branch), branch.size, branch.direction).ids) {
    const BeamBranch& other = store_[id];
    if (other.terminals == branch.terminals && std::abs(other.aimed.aside.value - branch.aimed.aside.value) < 1e-3F)
      return id;
  }
  return no_index;
}

Index Beam::keep(BeamBranch branch) {
  const BeamBranch& right = store_[branch.right];
  const BeamBranch& left = store_[branch.left];
  if (is_blocked(right, left, branch.tip)) return no_index;
  branch.edges = edges_.joined(right.edges, left.edges);
  edges_.add(branch.edges, branch.tip, right.tip);
  edges_.add(branch.edges, branch.tip, left.tip);
  return store_.add(branch);
}

/// This is `aimed_fork` on several pairs at once, without the slopes, and with at most two pairs' bonus.
template <bool OnRight>
void Beam::list_forks(const Level& ours, const Level& theirs, float onward_rate) {
  constexpr float side = OnRight ? -per_sin60 : per_sin60;
  const auto bonus = std::bit_cast<Flags>(Floats{} + weighted_tuning.pairs.bonus);
  const float shortest = -beam_tuning.shortfall;
  if (theirs.ids.empty()) return;
  blocks_scanned_ += ours.ids.size() * theirs.blocks.size();
  for (const Index id : ours.ids) {
    const BeamBranch& branch = store_[id];
    const float aside = branch.aimed.aside.value;
    const float our_part = side / 2 * aside - branch.aimed.ahead.value;
    const float base_score = branch.aimed.cost.value - onward_rate * side / 2 * aside;
    for (std::size_t i = 0; i < theirs.blocks.size(); ++i) {
      const BranchStore::Block& block = theirs.blocks[i];
      const Floats our_edge = our_part + side * block.aside;
      const Floats their_edge = -side * aside - side / 2 * block.aside - block.ahead;
      const Floats score = base_score + block.cost + branch.aimed.edge_rate * our_edge + block.edge_rate * their_edge +
                           onward_rate * side / 2 * block.aside -
                           std::bit_cast<Floats>(block.touch(branch.paired) & bonus) -
                           std::bit_cast<Floats>(block.touch(branch.paired_twice) & bonus);
      for_lanes(
          (our_edge > shortest) & (their_edge > shortest) & (score < forks_.limit()) & ~block.touch(branch.terminals),
          [&](Index lane) {
            const Index other = theirs.ids[lanes * i + lane];
            forks_.add({score[lane], OnRight ? id : other, OnRight ? other : id});
          });
    }
  }
}

float Beam::fill_size(bool rooted, Index size) {
  // Small branches serve all larger ones, everywhere. And one without the root had better head for it.
  const auto width = static_cast<Index>(std::lround(width_ * (rooted ? 1 : 1 + beam_tuning.wider_when_small / size)));
  const float onward_rate = rooted ? 0 : beam_tuning.way_to_root * edge_rate_;
  float& last_limit = last_limits_[rooted ? 1 : 0];
  forks_.reset(std::size_t{beam_tuning.shortlist} * directions * width, last_limit + beam_tuning.limit_rise);
  for (Index small = 1; 2 * small <= size; ++small) {
    const Index large = size - small;
    for (Index direction = 0; direction < directions; ++direction) {
      const Index right = right_direction(direction);
      const Index left = left_direction(direction);
      list_forks<true>(store_.level(rooted, large, right), store_.level(false, small, left), onward_rate);
      if (rooted || small != large)
        list_forks<false>(store_.level(rooted, large, left), store_.level(false, small, right), onward_rate);
      if (!rooted || small == large) continue;
      list_forks<true>(store_.level(true, small, right), store_.level(false, large, left), onward_rate);
      list_forks<false>(store_.level(true, small, left), store_.level(false, large, right), onward_rate);
    }
  }

  made_.clear();
  ranking_.clear();
  for (const Pair& pair : forks_.best()) {
    const auto branch = fork(pair.right, pair.left);
    if (!branch) continue;
    const AimedBranch& aimed = branch->aimed;
    const float turn = aimed.needed_turn();
    const float score = aimed.cost.after(std::lerp(turn, aimed.best_turn(), beam_tuning.optimism)) +
                        onward_rate * aimed.ahead.value + beam_tuning.turn_handicap * std::abs(turn);
    if (!std::isfinite(score)) continue;
    ranking_.emplace_back(score, static_cast<Index>(made_.size()));
    made_.push_back(*branch);
  }
  last_limit = forks_.limit();
  std::ranges::sort(ranking_, {}, [](const auto& entry) { return entry.first; });

  float least = no_score;
  std::array<Index, directions> kept{};
  for (const auto& [score, i] : ranking_) {
    const BeamBranch& branch = made_[i];
    if (kept[branch.direction] == width || twin_of(branch) != no_index || keep(branch) == no_index) continue;
    ++kept[branch.direction];
    least = std::min(least, score);
  }
  return least;
}

void Beam::list_joins(Index direction) {
  for (Index size = 1; size <= store_.largest(true); ++size) {
    for (const Index id : store_.level(true, size, direction).ids) {
      const BeamBranch branch = store_[id];
      const AimedBranch& aimed = branch.aimed;
      const Index most = std::min<Index>(store_.largest(false), terminals_.size() - size);
      for (Index their_size = 1; their_size <= most; ++their_size) {
        const Level& theirs = store_.level(false, their_size, opposite_direction(direction));
        blocks_scanned_ += theirs.blocks.size() / 2;
        for (std::size_t i = 0; i < theirs.blocks.size(); ++i) {
          const BranchStore::Block& block = theirs.blocks[i];
          const Floats gap = aimed.aside.value + block.aside;
          const Floats length = aimed.aside.slope + block.aside_slope;
          const Flags close = (-gap > aimed.least_turn * length) & (-gap < aimed.most_turn * length) &
                              (block.cost < beam_tuning.most_reduced_cost + 1 - aimed.cost.value);
          for_lanes(close & (block.ahead < beam_tuning.shortfall - aimed.ahead.value) & ~block.touch(branch.terminals),
                    [&](Index lane) {
                      const Index other = theirs.ids[lanes * i + lane];
                      const auto cost = aimed_join(aimed, store_[other].aimed);
                      const float reduced = cost ? *cost - pair_bonus(branch, store_[other]) : no_score;
                      if (reduced < beam_tuning.most_reduced_cost) joins_.push_back({reduced, id, other});
                    });
        }
      }
    }
  }
}

const std::optional<Branch>& Beam::exact_branch(Index id) {
  if (exact_places_[id] == no_index) {
    const BeamBranch& branch = store_[id];
    std::optional<Branch> exact;
    if (branch.size == 1) {
      exact = branch_of(sites_.points[branch.right], sites_.weights[branch.right]);
    } else if (const std::optional<Branch> right = exact_branch(branch.right)) {
      if (const std::optional<Branch>& left = exact_branch(branch.left)) exact = fork_of(*right, *left);
    }
    exact_places_[id] = static_cast<Index>(exact_.size());
    exact_.push_back(exact);
  }
  return exact_[exact_places_[id]];
}

/// The best few of each size. A component turns up at several of its edges, and is taken once.
void Beam::choose_candidates() {
  std::ranges::sort(joins_, {}, &Pair::score);
  exact_places_.assign(store_.size(), no_index);
  exact_.clear();
  candidates_.clear();
  std::array<boost::container::small_vector<SmallSet, 12>, beam_limit + 1> taken;
  for (const auto& [reduced_cost, rooted, other] : joins_) {
    const SmallSet places = store_[rooted].terminals | store_[other].terminals;
    auto& of_size = taken[store_[rooted].size + store_[other].size];
    if (of_size.size() == beam_tuning.each_size || std::ranges::count(of_size, places) > 0 ||
        is_blocked(store_[rooted], store_[other], store_[other].tip))
      continue;
    const std::optional<Branch> one = exact_branch(rooted);
    const std::optional<Branch>& two = exact_branch(other);
    const double cost = one && two ? joined_cost(*one, *two) : infinity;
    if (!(cost < infinity)) continue;
    of_size.push_back(places);
    TerminalSet terminals = 0;
    for_each_of(places, [&](Index place) { terminals |= only(terminals_[place]); });
    candidates_.push_back({cost, terminals, rooted, other});
  }
}

void Beam::append(Index id, Topology& topology) const {
  const BeamBranch& branch = store_[id];
  topology.push_back(branch.size == 1 ? branch.right : fork_mark);
  if (branch.size == 1) return;
  append(branch.right, topology);
  append(branch.left, topology);
}

Topology Beam::topology_of(const Candidate& candidate) const {
  Topology topology;
  append(candidate.rooted, topology);
  append(candidate.other, topology);
  return topology;
}

std::span<const Beam::Candidate> Beam::grow(const Task& task, double& work) {
  prepare(task);
  add_terminals(task);
  for (const FullComponent& base : task.bases) add_branches_of(base);
  const Index largest_rootless = beam_tuning.largest_rootless + store_.largest(false);
  const Index surely = std::max<Index>(store_.largest(true) + 3, 5);
  float best = no_score;
  for (Index size = 2; size < terminals_.size(); ++size) {
    if (size <= largest_rootless) fill_size(false, size);
    const float score = fill_size(true, size);
    best = std::min(best, score);
    if (size > surely && score > best + beam_tuning.patience) break;
  }
  joins_.clear();
  for (Index direction = 0; direction < directions; ++direction) list_joins(direction);
  choose_candidates();
  constexpr WeightedTuning::Work rate = weighted_tuning.work;
  work += rate.branch * store_.size() + rate.block * static_cast<double>(std::exchange(blocks_scanned_, 0));
  return candidates_;
}

}  // namespace wsmt
