#include "wsmt/search/weighted_heuristic/population.hpp"

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Population population_tuning = weighted_tuning.population;

/// How many of a tree's terminals are joined by components that the other has too.
Index likeness(const Individual& one, const Individual& other) {
  Index alike = 0;
  for (const FullComponent& component : one.components)
    alike += other.has(component) ? component.terminal_count() - 1 : 0;
  return alike;
}

}  // namespace

Population::Population(const Region& region, double budget, std::size_t most_turns, const Random& random)
    : shared_(region),
      first_pooled_(shared_.pool.size()),
      founders_(std::min(
          static_cast<std::size_t>(population_tuning.founders * std::sqrt(budget) / std::pow(region.size(), 0.7)),
          population_tuning.most_founders)),
      turns_(std::clamp(founders_, std::size_t{1}, most_turns)),
      breadth_(std::clamp(
          std::pow(budget / region.size() / population_tuning.usual_work_each, population_tuning.breadth_power),
          population_tuning.least_breadth, population_tuning.most_breadth)),
      random_(random),
      resolver_(budget) {}

void Population::pool(const ComponentPool& components) {
  shared_.pool.absorb(components);
  const Index most = weighted_tuning.pool.most_each * shared_.region.size();
  if (shared_.pool.size() > first_pooled_ + most) shared_.pool.forget(first_pooled_, most - most / 4);
}

std::unique_ptr<Worker> Population::take_worker() {
  const std::scoped_lock lock(idle_mutex_);
  if (idle_workers_.empty()) return std::make_unique<Worker>(shared_, breadth_, random_);
  std::unique_ptr<Worker> worker = std::move(idle_workers_.back());
  idle_workers_.pop_back();
  return worker;
}

double Population::take_turns(std::size_t count,
                              const std::function<std::optional<Individual>(std::size_t, Worker&)>& turn) {
  struct Outcome {
    std::optional<Individual> tree;
    Learnt learnt;
    double work = 0;
  };
  const Random random(random_.bits());
  const auto take_turn = [&](std::size_t i, std::size_t, Outcome& outcome) {
    std::unique_ptr<Worker> worker = take_worker();
    worker->state.random = random.fork(i);
    outcome.tree = turn(i, *worker);
    std::swap(outcome.learnt, worker->state.learnt);
    std::swap(outcome.work, worker->state.work);
    const std::scoped_lock lock(idle_mutex_);
    idle_workers_.push_back(std::move(worker));
  };
  double work = 0;
  for (Outcome& outcome : map_blocks<Outcome>(count, 1, take_turn)) {
    if (outcome.tree) admit(std::move(*outcome.tree));
    pool(outcome.learnt.components);
    for (const auto& [t, price] : outcome.learnt.prices)
      shared_.usual_prices[t] = std::lerp(shared_.usual_prices[t], price, weighted_tuning.master.learning);
    work += outcome.work;
  }
  return work;
}

double Population::found(const EvolutionWatch& watch) {
  double spent = 0;
  for (std::size_t made = 0; made < std::max<std::size_t>(founders_, members_.empty() ? 1 : 0); made += turns_) {
    const double work = take_turns(turns_, [](std::size_t, Worker& worker) { return worker.found(); });
    spent += work;
    if (!watch(work, best().cost)) break;
  }
  return spent;
}

bool Population::has_tree_of(double cost) const {
  return std::ranges::any_of(members_,
                             [&](const Member& member) { return std::abs(member.tree.cost - cost) < 1e-10 * cost; });
}

void Population::admit(Individual tree) {
  const auto cost_of_member = [](const Member& member) { return member.tree.cost; };
  const bool is_full = members_.size() >= population_tuning.growth * std::max(founders_, std::size_t{1});
  if ((is_full && tree.cost >= members_.back().tree.cost) || has_tree_of(tree.cost)) return;
  Member* competitor = is_full ? &members_.back() : nullptr;
  double most_alike = population_tuning.similarity * shared_.region.size();
  for (Member& other : members_) {
    if (const double alike = likeness(tree, other.tree); alike > most_alike)
      std::tie(competitor, most_alike) = std::pair(&other, alike);
  }
  if (competitor != nullptr && competitor->tree.cost <= tree.cost) return;
  (competitor != nullptr ? *competitor : members_.emplace_back()) = {std::move(tree)};
  std::ranges::stable_sort(members_, {}, cost_of_member);
}

Population::Legacy Population::legacy() && {
  Legacy legacy{{}, std::move(shared_.pool)};
  for (Member& member : members_) legacy.trees.push_back(std::move(member.tree));
  return legacy;
}

void Population::absorb(Legacy legacy) {
  // With new components to choose from, an old tree deserves new tries.
  for (Member& member : members_) member.tries *= population_tuning.tries_kept;
  for (Individual& tree : legacy.trees) admit(std::move(tree));
  pool(legacy.pool);
}

Population::Member& Population::next_parent(double patience) {
  const double terminals = count_of(shared_.movable);
  Member& parent = *std::ranges::min_element(members_, {}, [&](const Member& member) {
    return member.tree.cost / best().cost * terminals + patience * std::sqrt(member.tries / terminals);
  });
  ++parent.tries;
  return parent;
}

std::optional<Individual> Population::child_of(const Individual& parent, Worker& worker) const {
  const std::optional<Moved> moved = worker.breed(parent, members_[worker.state.random.below(members_.size())].tree);
  if (!moved || has_tree_of(cost_of(moved->components))) return std::nullopt;
  return worker.repair(*moved);
}

/// This move is long, so it has a turn alone, with all threads.
double Population::resolve_one() {
  return take_turns(1, [&](std::size_t, Worker& worker) -> std::optional<Individual> {
    const std::size_t parents = std::min(members_.size(), weighted_tuning.resolve.parents);
    const auto moved = resolver_.resolve(members_[worker.state.random.below(parents)].tree, worker.state);
    if (!moved) return std::nullopt;
    return worker.repair(*moved);
  });
}

bool Population::evolve(double budget, const EvolutionWatch& watch) {
  constexpr WeightedTuning::Resolve resolve = weighted_tuning.resolve;
  std::vector<const Individual*> parents(turns_);
  // The watch is asked even if the budget allows no turn, so that a search of such stages can be stopped.
  if (!watch(0, best().cost)) return false;
  for (double spent = 0, resolving = 0, work = 0; spent + work / 2 < budget;) {
    const double patience =
        std::lerp(population_tuning.first_patience, population_tuning.last_patience, spent / budget);
    for (const Individual*& parent : parents) parent = &next_parent(patience).tree;
    work = take_turns(turns_, [&](std::size_t i, Worker& worker) { return child_of(*parents[i], worker); });
    if (resolver_.is_affordable() && resolving < resolve.share * (spent - resolve.from * budget) / (1 - resolve.from)) {
      const double more = resolve_one();
      resolving += more;
      work += more;
    }
    spent += work;
    if (!watch(work, best().cost)) return false;
  }
  idle_workers_.clear();
  return true;
}

}  // namespace wsmt
