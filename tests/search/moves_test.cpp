// The parts of the weighted search, one by one.
#include "support/inputs.hpp"
#include "wsmt/search/weighted_heuristic/forest/insertion.hpp"
#include "wsmt/search/weighted_heuristic/forest/ruin.hpp"
#include "wsmt/search/weighted_heuristic/moves/crossover.hpp"
#include "wsmt/search/weighted_heuristic/moves/recombine.hpp"
#include "wsmt/search/weighted_heuristic/moves/regrow.hpp"
#include "wsmt/search/weighted_heuristic/moves/resolve.hpp"
#include "wsmt/search/weighted_heuristic/population.hpp"
#include "wsmt/search/weighted_heuristic/regions.hpp"

namespace wsmt::test {
namespace {

Region region_of(const Tree& tree) { return {tree_of({}, tree), components_of(tree), {}, {}}; }
Tree film_of(const Terminals& terminals) { return solved(terminals, Method::film).answer.tree; }

/// Makes the move again and again, requires a valid tree after each, and returns the least cost that it saw.
template <class MakeMove>
double least_cost_after(const Terminals& terminals, int moves, MakeMove make_move) {
  const Region region = region_of(film_of(terminals));
  const SharedState shared(region, weighted_tuning.beam_sizes.back());
  WorkerState state(shared, Random(1));
  const Forest& forest = state.annealer.forest;
  double least = forest.cost();
  for (int move = 0; move < moves; ++move) {
    make_move(state);
    const Tree tree = tree_of(forest.components(), region.sites);
    REQUIRE(fault_of(tree) == "none");
    REQUIRE(totals(tree).weighted_length == near(forest.cost()));
    least = std::min(least, forest.cost());
  }
  return least / totals(film_of(terminals)).weighted_length;
}

void mend(WorkerState& state, bool worth_trying, double limit) {
  Forest& forest = state.annealer.forest;
  const bool mended = worth_trying && forest.loosened() != 0 &&
                      state.annealer.reconnector.reconnect(first_of(forest.loosened()), limit, state.random);
  mended ? forest.commit() : forest.undo();
}

}  // namespace

TEST_CASE("each move keeps the tree valid, and alone makes the film cheaper", "[search]") {
  const Terminals terminals = GENERATE(uniform(30, 77, 1), reweighted(lattice(6, 5), 77, 2),
                                       transformed(reweighted(clusters(30, 3, 10, 3), 77, 3), 1e-60, 0));
  SECTION("ruin and reconnect") {
    CHECK(least_cost_after(terminals, 300, [](WorkerState& state) {
            const double limit = state.annealer.forest.cost();
            ruin(state.annealer.forest, state.shared.near, state.random.below(30), state.random);
            mend(state, true, limit);
          }) < 0.9);
  }
  SECTION("regrow") { CHECK(least_cost_after(terminals, 20, regrow) < 0.9); }
  SECTION("recombine") {
    CHECK(least_cost_after(terminals, 20, [](WorkerState& state) { Recombiner(state).recombine(); }) < 0.9);
  }
  SECTION("resolve") {
    Resolver resolver(3e4);
    CHECK(least_cost_after(terminals, 20, [&](WorkerState& state) { resolver.resolve(state); }) < 0.95);
  }
  SECTION("crossover") {
    const std::vector<FullComponent> donor = components_of(solved(terminals, Method::search).answer.tree);
    CHECK(least_cost_after(terminals, 20, [&](WorkerState& state) {
            mend(state, crossover(state.annealer.forest, donor, state.random), infinity);
          }) < 0.9);
  }
}

TEST_CASE("the beam's components have the costs that it states", "[search]") {
  const Region region = region_of(film_of(uniform(30, 77, GENERATE(1, 2, 3))));
  const SharedState shared(region, weighted_tuning.beam_sizes.front());
  WorkerState state(shared, Random(1));
  const double mean = state.annealer.forest.cost() / 60;
  const std::vector<double> prizes(30, mean);
  const Index root = state.choose_root(shared.movable, 0);
  const TerminalSet allowed = (shared.movable & ~only((root + 1) % 30));
  Index largest = 0;
  for (const Beam::Candidate& candidate :
       state.beam.grow({root, nullptr, root, allowed, prizes, mean, {}, 4}, state.random, state.work)) {
    FullComponent component;
    if (!state.construct(candidate, component)) continue;
    CHECK(component.cost == near(candidate.cost));
    CHECK((terminals_of(component) == candidate.terminals && (candidate.terminals & ~allowed) == 0));
    largest = std::max(largest, component.terminal_count());
  }
  CHECK(largest >= 12);
}

TEST_CASE("the master problem prices a terminal at the cheapest way to cover it", "[search]") {
  const Region region = region_of(weighted_spanning_tree(Terminals{{{0, 0}, 1}, {{1, 0}, 3}, {{0, 2}, 5}}));
  std::vector<PooledComponent> edges;
  for (const Topology& topology : {Topology{0, 1}, Topology{0, 2}, Topology{1, 2}}) {
    FullComponent edge;
    edge.construct(view(topology), region.sites);
    edges.emplace_back(edge);
  }
  MasterProblem master(region);
  master.reset(std::vector<double>(3, 1), 1);
  for (const PooledComponent& edge : edges) master.offer(edge);
  double work = 0;
  master.balance(3, work);
  CHECK(master.prices()[1] == near(2, 1e-6));
  CHECK(master.prices()[2] == near(6, 1e-6));
  Random random(1);
  CHECK(master.draw_at(2, random) == &edges[1]);
  master.join(edges[1].terminals);
  CHECK((master.open() == only(1)));
}

TEST_CASE("the pool keeps the cheapest component on each set, and its oldest when it forgets", "[search]") {
  std::vector<FullComponent> components = components_of(weighted_spanning_tree(uniform(10, 9, 1)));
  ComponentPool pool;
  for (const FullComponent& component : components) pool.add(PooledComponent(component));
  CHECK(!pool.wants(pool[0].terminals, pool[0].cost));
  components[0].cost /= 2;
  pool.add(PooledComponent(components[0]));
  pool.forget(1, 2);
  REQUIRE(pool.size() == 3);
  CHECK((pool[0].cost == components[0].cost && pool[2].cost == components.back().cost));
}

TEST_CASE("every move earns some of a population's gain", "[search][slow]") {
  const Evolved evolved =
      evolve(region_of(film_of(uniform(50, 77, 1))), 5e4, Random(1), [](double, double) { return true; });
  for (const MoveRecord& move : evolved.moves) CHECK((move.tries > 0 && move.work > 0 && move.gain > 0));
}

TEST_CASE("evolving regions leaves the whole a valid tree", "[search][slow]") {
  const Tree film = film_of(GENERATE(uniform(300, 77, 1), reweighted(lattice(17, 17), 9, 1)));
  std::vector<FullComponent> components = components_of(film);
  const SplitComponents split_components = GENERATE(SplitComponents::frozen, SplitComponents::adopted);
  Random random(1);
  for (const double budget : {2e3, 2e3, 2e4}) {
    improve_regions(components, film, split_components, random, [&](const Region& region, Index number) {
      return evolve(region, budget, random.fork(number), [](double, double) { return true; }).best.components;
    });
    REQUIRE(fault_of(tree_of(components, film)) == "none");
  }
}

}  // namespace wsmt::test
