// The parts of the weighted search, one by one.
#include <set>

#include "support/inputs.hpp"
#include "wsmt/search/weighted_heuristic/evolution.hpp"
#include "wsmt/search/weighted_heuristic/forest/ruin.hpp"
#include "wsmt/search/weighted_heuristic/regions.hpp"

namespace wsmt::test {
namespace {

Region region_of(const Tree& tree) { return {tree_of({}, tree), components_of(tree), {}, {}}; }
Tree film_of(const Terminals& terminals) { return solved(terminals, Method::film).answer.tree; }
bool go_on(double /*work*/, double /*cost*/) { return true; }

Individual evolved(const Region& region, std::size_t runs, double work, const Random& random) {
  Evolution evolution(region, work, random);
  evolution.advance(runs, work, go_on);
  return evolution.best();
}

/// Makes the move again and again, requires a valid tree after each, and returns the least cost over the film's.
template <class MakeMove>
double least_cost_after(const Terminals& terminals, int moves, MakeMove make_move) {
  const Region region = region_of(film_of(terminals));
  const SharedState shared(region);
  WorkerState state(shared, Random(1));
  Individual best{region.components, cost_of(region.components)};
  for (int move = 0; move < moves; ++move) {
    const std::optional<Moved> moved = make_move(best, state);
    if (!moved) continue;
    const Tree tree = tree_of(moved->components, region.sites);
    const double cost = cost_of(moved->components);
    REQUIRE(fault_of(tree) == "none");
    REQUIRE(totals(tree).weighted_length == near(cost));
    if (cost < best.cost) best = {moved->components, cost};
  }
  return best.cost / cost_of(region.components);
}

/// A window in which all terminals are apart, in the order of their numbers, and the first is the main piece.
Window whole_window(Index terminals) {
  Window window;
  window.piece_of.fill(Window::main_piece);
  window.freed = only(terminals) - 1;
  window.open = window.freed - 1;
  for (Index t = 1; t < terminals; ++t) {
    window.piece_of[t] = t - 1;
    window.firsts.push_back(t);
    window.ranked.push_back(t - 1);
    window.neighbours.push_back(0);
  }
  return window;
}

ComponentPool pool_of(const Tree& sites, const std::vector<Topology>& topologies) {
  ComponentPool pool;
  for (FullComponent component; const Topology& topology : topologies) {
    REQUIRE(component.construct(view(topology), sites) == 0);
    pool.add(component, Neighbourhoods(sites));
  }
  return pool;
}

/// The cost of what the sweep chooses from these components, in a whole window whose last terminal ranks first.
double swept(const Terminals& terminals, const std::vector<Topology>& topologies) {
  const Tree sites = bare_tree(terminals);
  const Neighbourhoods neighbourhoods(sites);
  const ComponentPool pool = pool_of(sites, topologies);
  Window window = whole_window(sites.terminals());
  std::ranges::reverse(window.ranked);
  MasterProblem master(neighbourhoods);
  master.reset(window, std::vector<double>(sites.terminals(), 1), 1);
  for (Index i = 0; i < pool.size(); ++i) master.offer(pool, i);
  double work = 0;
  master.balance(3, work);
  Sweep sweep(sites, neighbourhoods, 10);
  sweep.reset(master);
  const auto chosen = sweep.run(work);
  return chosen ? cost_of(*chosen) : infinity;
}

}  // namespace

TEST_CASE("each move keeps the tree valid, and alone makes the film cheaper", "[search]") {
  const Terminals terminals = GENERATE(uniform(30, 77, 1), reweighted(lattice(6, 5), 77, 2),
                                       transformed(reweighted(clusters(30, 3, 10, 3), 77, 3), 1e-60, 0));
  SECTION("ruin and reconnect") {
    CHECK(least_cost_after(terminals, 300, [](const Individual& tree, WorkerState& state) -> std::optional<Moved> {
            Forest& forest = state.annealer.forest;
            forest.reset(tree.components);
            const Index focus = state.random.below(30);
            ruin(forest, state.shared.near, focus, state.random);
            if (!state.annealer.reconnector.reconnect(focus, tree.cost, state.random)) return std::nullopt;
            return Moved{forest.components()};
          }) < 0.9);
  }
  SECTION("recombine") {
    CHECK(least_cost_after(terminals, 20, [](const Individual& tree, WorkerState& state) {
            return Recombiner(state, 1).recombine(tree, nullptr);
          }) < 0.9);
  }
  SECTION("resolve") {
    Resolver resolver(3e4);
    CHECK(least_cost_after(terminals, 20, [&](const Individual& tree, WorkerState& state) {
            return resolver.resolve(tree, state);
          }) < 0.95);
  }
  SECTION("crossover") {
    const Individual donor = evolved(region_of(film_of(terminals)), 0, 5e3, Random(2));
    CHECK(least_cost_after(terminals, 20, [&](const Individual& tree, WorkerState& state) {
            const FullComponent& gift = donor.components[state.random.below(donor.components.size())];
            auto moved = Recombiner(state, 1).recombine(tree, &gift);
            if (moved) CHECK(Individual{moved->components}.has(gift));
            return moved;
          }) < 0.9);
  }
}

TEST_CASE("an aimed branch foresees the cost of a component after a slight turn", "[search]") {
  const Tree sites = bare_tree(Terminals{{{0, 0}, 1}, {{2, -0.9}, 5}, {{2.2, 1}, 9}});
  FullComponent component;
  REQUIRE(component.construct(view(Topology{0, fork_mark, 1, 2}), sites) == 0);
  const double heading = heading_of(component) + GENERATE(-0.02, 0.0, 0.02);
  const auto terminal = [&](Index t, double degrees) {
    const double angle = heading + degrees * std::numbers::pi / 180;
    return aimed_terminal(LocalFrame()(sites.points[t]), LocalFrame()({std::cos(angle), std::sin(angle)}),
                          static_cast<float>(edge_cost(1, sites.weights[t], 1)), 0.1F);
  };
  const auto fork = aimed_fork(terminal(1, 120), terminal(2, 240), 1);
  REQUIRE(fork);
  CHECK(aimed_join(terminal(0, 0), fork.value_or(AimedBranch())).value_or(0) == near(component.cost, 1e-3));
  CHECK(!aimed_fork(terminal(2, 120), terminal(1, 240), 1));
}

TEST_CASE("an aimed fork knows the turn that it needs, if its rays just miss", "[search]") {
  // At heading 0 the left ray passes through the start of the right one.
  const auto fork_at = [](double heading) {
    const auto terminal = [&](RoughPoint at, double degrees) {
      const double angle = heading + degrees * std::numbers::pi / 180;
      return aimed_terminal(at, LocalFrame()({std::cos(angle), std::sin(angle)}), 1, 0.1F);
    };
    return aimed_fork(terminal({0, 0}, -60), terminal(LocalFrame()({-0.5, -sin60}), 60), 1);
  };
  const AimedBranch meeting = fork_at(-0.01).value_or(AimedBranch());
  const AimedBranch missing = fork_at(0.01).value_or(AimedBranch());
  CHECK(meeting.needed_turn() == 0);
  CHECK(meeting.most_turn == near(0.01, 1e-3));
  CHECK(missing.needed_turn() == near(-0.01, 1e-3));
  CHECK((missing.survives(-0.02F) && !missing.survives(0)));
  CHECK(!fork_at(0.2));
}

TEST_CASE("the beam's components have the costs that it states", "[search]") {
  const Tree film = film_of(uniform(30, 77, GENERATE(1, 2, 3)));
  const Neighbourhoods neighbourhoods(film);
  const Index root = lightest_of(neighbourhoods.all(), film);
  const TerminalSet allowed = neighbourhoods.all() & ~only((root + 1) % 30);
  const std::vector<double> prizes(30, 1.5);
  Beam beam(film, neighbourhoods, 8);
  double work = 0;
  Index largest = 0;
  for (const double heading : {0.0, 0.3, 0.6, 4.0}) {
    for (const Beam::Candidate& candidate :
         beam.grow({root, allowed, prizes, totals(film).weighted_length / 60, heading, {}, {}}, work)) {
      FullComponent component;
      if (component.construct(view(beam.topology_of(candidate)), film) != 0) continue;
      CHECK(component.cost == near(candidate.cost));
      CHECK((terminals_of(component) == candidate.terminals && (candidate.terminals & ~allowed) == 0));
      CHECK((candidate.terminals & only(root)) != 0);
      largest = std::max(largest, component.terminal_count());
    }
  }
  CHECK(largest >= 12);
}

TEST_CASE("a narrow beam finds a long component again from its base", "[search]") {
  const Region region = region_of(film_of(uniform(30, 77, GENERATE(1, 2, 3))));
  const FullComponent base = std::ranges::max(evolved(region, 0, 1e4, Random(1)).components, {}, &FullComponent::size);
  REQUIRE(base.terminal_count() >= 8);
  const Neighbourhoods neighbourhoods(region.sites);
  const TerminalSet terminals = terminals_of(base);
  Beam beam(region.sites, neighbourhoods, 1);
  double work = 0;
  const auto found = beam.grow({lightest_of(terminals, region.sites),
                                terminals,
                                std::vector<double>(30, 2),
                                base.cost / base.terminal_count(),
                                heading_of(base),
                                {&base, 1},
                                {}},
                               work);
  CHECK(std::ranges::any_of(found, [&](const Beam::Candidate& candidate) {
    return candidate.terminals == terminals && candidate.cost <= base.cost * (1 + 1e-9);
  }));
}

TEST_CASE("the master problem prices a terminal at the cheapest way to cover it", "[search]") {
  const Tree sites = bare_tree(Terminals{{{0, 0}, 1}, {{3.5, 0}, 3}, {{0, 2}, 5}});
  const Neighbourhoods neighbourhoods(sites);
  const ComponentPool edges = pool_of(sites, {{0, 1}, {0, 2}, {1, 2}});
  const Window window = whole_window(3);
  MasterProblem master(neighbourhoods);
  master.reset(window, std::vector<double>(3, 1), 1);
  for (Index i = 0; i < edges.size(); ++i) master.offer(edges, i);
  double work = 0;
  master.balance(3, work);
  CHECK(master.price(0) == near(7, 1e-6));
  CHECK(master.price(1) == near(6, 1e-6));
  Random random(1);
  CHECK(master.draw_at(1, random)->index == 1);
}

TEST_CASE("the sweep takes no components that cross, and hangs one against the ranks if it must", "[search]") {
  const Terminals square{{{0, 0}, 1}, {{1, 0}, 1}, {{1, 1}, 1}, {{0, 1}, 1}};
  CHECK(swept(square, {{0, 2}, {1, 3}, {0, 1}}) == infinity);
  CHECK(swept(square, {{0, 2}, {1, 3}, {0, 1}, {2, 3}}) == near(2 + std::numbers::sqrt2));
  CHECK(swept({{{0, 0}, 1}, {{1, 0}, 1}, {{3, 0}, 1}, {{6, 0}, 1}}, {{0, 1}, {1, 2}, {2, 3}}) == near(6));
  CHECK(swept(square, {{1, 2}, {2, 3}, {1, 3}}) == infinity);
}

TEST_CASE("the pool keeps the cheapest component on each set, and forgets those that were not used", "[search]") {
  const Tree tree = weighted_spanning_tree(uniform(100, 9, 1));
  const Neighbourhoods neighbourhoods(tree);
  std::vector<FullComponent> components = components_of(tree);
  ComponentPool pool;
  for (const FullComponent& component : components) pool.add(component, neighbourhoods);
  CHECK(!pool.wants(pool.sets()[0], pool[0].cost));
  components[0].cost /= 2;
  CHECK(pool.add(components[0], neighbourhoods) == 0);
  pool.add(components[5], neighbourhoods);
  pool.forget(1, 2);
  REQUIRE(pool.size() == 3);
  CHECK(pool[0].cost == components[0].cost);
  for (const auto& [index, original] : {std::pair{1U, components[5]}, {2U, components.back()}}) {
    FullComponent component;
    CHECK((pool.construct(index, tree, component) && is_same(component, original)));
  }
}

TEST_CASE("a worker breeds a donor's large component into some children", "[search]") {
  const Region region = region_of(film_of(uniform(50, 77, 1)));
  const Individual parent = evolved(region, 0, 1e4, Random(1));
  const Individual donor = evolved(region, 0, 1e4, Random(2));
  const FullComponent gift = std::ranges::max(donor.components, {}, &FullComponent::size);
  REQUIRE(!parent.has(gift));
  const SharedState shared(region);
  const auto children_with_gift = [&](const Individual& other_parent) {
    Worker worker(shared, 1, Random(1));
    int count = 0;
    for (int i = 0; i < 200; ++i) {
      const std::optional<Moved> child = worker.breed(parent, other_parent);
      count += child && Individual{child->components}.has(gift) ? 1 : 0;
    }
    return count;
  };
  CHECK(children_with_gift(donor) > 0);
  CHECK(children_with_gift(parent) == 0);
}

TEST_CASE("runs start afresh, and their meeting is no worse than any", "[search]") {
  const Region region = region_of(film_of(uniform(50, 77, 1)));
  Evolution evolution(region, 3e4, Random(1));
  CHECK((evolution.advance(4, 3e4, go_on) && evolution.advance(2, 1e4, go_on)));
  const std::vector<double>& costs = evolution.run_costs();
  CHECK(std::set(costs.begin(), costs.end()).size() == 6);
  CHECK(evolution.best().cost <= std::ranges::min(costs));

  // They owe nothing to a good start, which is never lost.
  const Region resumed = region_of(tree_of(evolution.best().components, region.sites));
  Evolution again(resumed, 2e3, Random(2));
  for (int stage = 0; stage < 5; ++stage) again.advance(4, 2e3, go_on);
  CHECK(std::ranges::min(again.run_costs()) > evolution.best().cost * 1.001);
  CHECK(again.best().cost <= evolution.best().cost * (1 + 1e-12));
}

TEST_CASE("evolving regions leaves the whole a valid tree", "[search][slow]") {
  const Tree film = film_of(GENERATE(uniform(300, 77, 1), reweighted(lattice(17, 17), 9, 1)));
  std::vector<FullComponent> components = components_of(film);
  const SplitComponents split_components = GENERATE(SplitComponents::frozen, SplitComponents::adopted);
  Random random(1);
  for (const double budget : {2e3, 2e3, 2e4}) {
    improve_regions(components, film, split_components, random, [&](const Region& region, Index number) {
      return region.components.empty() ? region.components : evolved(region, 0, budget, random.fork(number)).components;
    });
    REQUIRE(fault_of(tree_of(components, film)) == "none");
  }
}

}  // namespace wsmt::test
